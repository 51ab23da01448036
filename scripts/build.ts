import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { generate } from "./generate.js";

/** Builds `dist/`. Whatever a check needs is bundled, since loading it file by file would slow every start. */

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
} satisfies BuildOptions;

async function bundleLibrary(): Promise<Metafile> {
  return (await build({ ...FOR_NODE, entryPoints: { index: "src/index.ts" }, splitting: true })).metafile;
}

/** CommonJS, since Node 20 can keep the bytecode of a script but not of a module. */
async function bundleCommand(): Promise<Metafile> {
  const asScript = { ...FOR_NODE, format: "cjs", outExtension: { ".js": ".cjs" } } satisfies BuildOptions;
  await build({
    ...asScript,
    entryPoints: { cli: "src/cli/launcher.cts" },
    bundle: false,
    alias: undefined,
    external: undefined,
  });
  chmodSync(manifest.bin.beltcheck, 0o755);
  const { metafile } = await build({
    ...asScript,
    entryPoints: { program: "src/cli/main.ts" },
    external: FOR_NODE.external.filter((name) => !NEEDED_AT_EVERY_START.includes(name)),
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "programUrl" },
    banner: { js: '"use strict"; const programUrl = require("node:url").pathToFileURL(__filename);' },
  });
  // Pure ASCII needs no decoding. esbuild escapes all but what stands in regular expressions.
  const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/program.cjs", readFileSync("dist/program.cjs", "utf8").replace(/[\x80-\uFFFF]/g, escaped));
  return metafile;
}

/** V8 compiles a function when it first runs, so the bytecode is taken after a real check. */
function saveBytecode(): void {
  const launcher = JSON.stringify(resolve(manifest.bin.beltcheck));
  const warmUp = `
    process.argv = [process.execPath, "beltcheck", "check", "rules/bases/synchronous.json", "rules/bases/metal.json"];
    process.execArgv = [];
    const { script, bytecode } = require(${launcher});
    process.on("exit", () => require("node:fs").writeFileSync(bytecode, script.createCachedData()));`;
  // A config above the checkout, or a rule that someone is editing, may fail the check; the bytecode serves regardless.
  spawnSync(process.execPath, ["--input-type=commonjs", "--eval", warmUp], { stdio: "ignore" });
}

async function bundleForBrowser(): Promise<Metafile> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { "web/app": "src/web/app.ts" },
    target: "es2022",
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
writeLicences([await bundleLibrary(), await bundleCommand(), await bundleForBrowser()]);
saveBytecode();
writeDeclarations();
