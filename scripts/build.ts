import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { generate } from "./generate.js";

/** Builds `dist/`. Whatever a check needs is bundled, since loading it file by file would triple the start-up. */

const COMMON = {
  bundle: true,
  format: "esm",
  outdir: "dist",
  metafile: true,
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  logLevel: "warning",
} satisfies BuildOptions;

async function bundleForNode(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
    platform: "node",
    target: "node20",
    splitting: true,
    // The main build of jsonc-parser hides its requires from a bundler.
    mainFields: ["module", "main"],
    alias: { "handlebars/runtime.js": "./node_modules/handlebars/runtime.js" },
    external: Object.keys(manifest.dependencies),
    // Bundled CommonJS packages still require Node's own modules.
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
  chmodSync("dist/cli.js", 0o755);
  return metafile;
}

async function bundleForBrowser(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { "web/app": "src/web/app.ts" },
    target: "es2022",
    minify: true,
  });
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
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.inputs));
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

await generate();
rmSync("dist", { recursive: true, force: true });
writeLicences([await bundleForNode(), await bundleForBrowser()]);
writeDeclarations();
