import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { digestsByFile, ruleFiles } from "../src/disk/rule-files.js";
import { bundlePage } from "./build-page.js";
import { generate } from "./generate.js";

/** Builds `dist/`. Whatever a check needs is bundled, since loading it file by file would slow every start. */

await generate();
// It imports what has just been generated.
(await import("./audit/audit.js")).auditShippedData();
const { digest, texts } = ruleFiles();
const VETTED_DIGEST = JSON.stringify(digest);
const BUILT_FILES = JSON.stringify(JSON.stringify(digestsByFile(texts)));

const COMMON = {
  bundle: true,
  format: "esm",
  outdir: "dist",
  metafile: true,
  minify: true,
  legalComments: "none",
  logLevel: "warning",
} satisfies BuildOptions;

/**
 * Dependencies load these for features that are never used here: commander for subcommands that are other programs,
 * and json-rules-engine for `path`, which evaluates expressions and which the rule schema forbids.
 */
const UNUSED: Record<string, string> = { "node:child_process": "commander", "jsonpath-plus": "json-rules-engine" };

const leaveOutUnused: Plugin = {
  name: "leave-out-unused",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${Object.keys(UNUSED).join("|")})$`) }, ({ path, importer }) =>
      importer.includes(`${UNUSED[path]}`) ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** The library imports these, so that an audit sees them; the command bundles them. */
const NEEDED_AT_EVERY_START = ["ajv", "json-rules-engine"];

const FOR_NODE = {
  plugins: [leaveOutUnused],
  ...COMMON,
  platform: "node",
  target: "node20",
  // The main build of jsonc-parser hides its requires from a bundler.
  mainFields: ["module", "main"],
  alias: { "handlebars/runtime.js": "./node_modules/handlebars/runtime.js" },
  external: Object.keys(manifest.dependencies),
  define: { VETTED_DIGEST },
} satisfies BuildOptions;

const FOR_BROWSER = {
  ...COMMON,
  plugins: FOR_NODE.plugins,
  alias: FOR_NODE.alias,
  define: FOR_NODE.define,
} satisfies BuildOptions;

async function bundleLibrary(): Promise<Metafile> {
  // All that needs Node is in an entry of its own, which "browser" in package.json leaves out.
  const entryPoints = { index: "src/index.ts", "config-files": "src/disk/config-files.ts" };
  return (await build({ ...FOR_NODE, entryPoints, splitting: true })).metafile;
}

/** Node parses the whole bundle at each start, and these make a quarter of it. */
const RARER_TEMPLATES = ["csv", "html", "markdown", "web", "xml"].map((folder) => `templates-${folder}`);

const leaveOutRarerTemplates: Plugin = {
  name: "leave-out-rarer-templates",
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`/generated/(${RARER_TEMPLATES.join("|")})\\.js$`) }, ({ path }) => ({
      path: `./${basename(path, ".js")}.cjs`,
      external: true,
    }));
  },
};

/** Only a file that is not in Unicode needs these, and loading them would slow every start. */
const loadCodePagesOnUse: Plugin = {
  name: "load-code-pages-on-use",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(chardet|iconv-lite)$/ }, ({ path, namespace }) =>
      namespace === "on-use" ? { path, external: true } : { path, namespace: "on-use" },
    );
    onLoad({ filter: /./, namespace: "on-use" }, ({ path }) => ({
      contents: `export default new Proxy({}, { get: (_, name) => require("${path}")[name] });`,
    }));
  },
};

/** CommonJS, which Node 20 starts faster than a module. */
async function bundleCommand(): Promise<Metafile> {
  const bin = manifest.bin.beltcheck;
  const asScript = { ...FOR_NODE, format: "cjs", outExtension: { ".js": ".cjs" } } satisfies BuildOptions;
  await build({
    ...asScript,
    entryPoints: RARER_TEMPLATES.map((name) => `src/generated/${name}.js`),
    // An import takes the whole of `module.exports` as the default.
    footer: { js: "module.exports = module.exports.default;" },
  });
  const { metafile } = await build({
    ...asScript,
    plugins: [leaveOutUnused, leaveOutRarerTemplates, loadCodePagesOnUse],
    conditions: ["disk", "module"],
    entryPoints: { cli: "src/cli/main.ts" },
    external: FOR_NODE.external.filter((name) => !NEEDED_AT_EVERY_START.includes(name)),
    supported: { "dynamic-import": false },
    define: { VETTED_DIGEST, BUILT_FILES, IS_BUNDLED: "true", "import.meta.url": "programUrl" },
    banner: { js: '"use strict"; const programUrl = require("node:url").pathToFileURL(__filename);' },
  });
  // Pure ASCII needs no decoding. esbuild escapes all but what stands in regular expressions.
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(bin, readFileSync(bin, "utf8").replace(/[\x80-\uFFFF]/g, escaped));
  chmodSync(bin, 0o755);
  return metafile;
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

function writeLicences(bundles: Metafile[]): void {
  // What "browser" in package.json leaves out is still listed, as disabled.
  const inputs = bundles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .filter((input) => !input.startsWith("(disabled)"));
  const folders = [
    ...new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [])),
  ].sort();
  const notices = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

rmSync("dist", { recursive: true, force: true });
writeLicences([await bundleLibrary(), await bundleCommand(), await bundlePage(FOR_BROWSER)]);
writeDeclarations();
