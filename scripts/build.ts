import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { BUILT_DIGESTS, digestsByFile, ruleFiles } from "../src/disk/rule-files.js";
import { bundleCommand } from "./build-command.js";
import { bundlePage } from "./build-page.js";
import { generate } from "./generate.js";

/** Builds `dist/`. Whatever a check needs is bundled, since loading it file by file would slow every start. */

await generate();
// It imports what has just been generated.
(await import("./audit/audit.js")).auditShippedData();
const { digest, texts } = ruleFiles();
const { sourceOf } = await import("../src/engine/load/rule-list.js");
const { checkedRules } = await import("../src/engine/load/ruleset.js");
const define = {
  VETTED_DIGEST: JSON.stringify(digest),
  VETTED_RULES: JSON.stringify(Array.from(checkedRules(), ([path, rule]) => [path, rule.id, sourceOf(rule).runsOn])),
};

const COMMON = {
  bundle: true,
  format: "esm",
  outdir: "dist",
  metafile: true,
  minify: true,
  legalComments: "none",
  logLevel: "warning",
  alias: { "handlebars/runtime.js": "./node_modules/handlebars/runtime.js" },
  define,
} satisfies BuildOptions;

/** json-rules-engine loads it for `path`, which evaluates expressions and which the rule schema forbids. */
const withoutJsonPath: Plugin = {
  name: "without-json-path",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^jsonpath-plus$/ }, ({ path }) => ({ path, namespace: "unused" }));
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
  },
};

async function bundleLibrary(): Promise<Metafile> {
  // All that needs Node is in an entry of its own, which "browser" in package.json leaves out.
  const entryPoints = { index: "src/index.ts", "config-files": "src/disk/config-files.ts" };
  return (
    await build({
      ...COMMON,
      entryPoints,
      splitting: true,
      platform: "node",
      target: "node20",
      // The main build of jsonc-parser hides its requires from a bundler.
      mainFields: ["module", "main"],
      external: Object.keys(manifest.dependencies),
    })
  ).metafile;
}

/** Ships only the declarations that the public entry reaches. */
function writeDeclarations(): void {
  const all = "dist/declarations";
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", all],
    { stdio: "inherit" },
  );
  const reached = new Set(["index.d.ts"]);
  for (const file of reached) {
    const text = readFileSync(`${all}/src/${file}`, "utf8");
    for (const [, path] of text.matchAll(/from "(\.[^"]+)\.js"/g)) reached.add(join(dirname(file), `${path}.d.ts`));
    mkdirSync(dirname(`dist/types/${file}`), { recursive: true });
    cpSync(`${all}/src/${file}`, `dist/types/${file}`);
  }
  rmSync(all, { recursive: true });
}

function writeLicences(inputs: string[]): void {
  const folders = [
    ...new Set(
      inputs.flatMap(
        (input) => /node_modules(.*node_modules)?\/(@[^/]+\/)?[^/]+/.exec(input.replaceAll("\\", "/"))?.[0] ?? [],
      ),
    ),
  ].sort();
  const notices = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

rmSync("dist", { recursive: true, force: true });
const bundles = [await bundleLibrary(), await bundlePage({ ...COMMON, plugins: [withoutJsonPath] })];
// What "browser" in package.json leaves out is still listed, as disabled.
const bundled = bundles.flatMap(({ inputs }) => Object.keys(inputs)).filter((input) => !input.startsWith("(disabled)"));
writeLicences([...bundled, ...(await bundleCommand(define))]);
writeFileSync(BUILT_DIGESTS, JSON.stringify(digestsByFile(texts)));
writeDeclarations();
