import { chmodSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type OutputOptions, type Plugin } from "rolldown";
import manifest from "../package.json" with { type: "json" };

/**
 * Most of a run of the command is Node parsing it, so `docs/performance.md` gives the measured gain of each step here.
 * Node 20 starts CommonJS faster than a module, and esbuild cannot split that into a main file and parts for later.
 */

/** The library imports these, so that an audit sees them; the command bundles them. */
const NEEDED_AT_EVERY_START = ["ajv", "json-rules-engine"];

/** By the dependency that loads it, for a feature that is never used here: other programs, and a rule's `path`. */
const UNUSED: Record<string, string> = { "node:child_process": "commander", "jsonpath-plus": "json-rules-engine" };

const leaveOutUnused: Plugin = {
  name: "leave-out-unused",
  resolveId: (id, importer) => (UNUSED[id] && importer?.includes(UNUSED[id]) ? "\0unused.cjs" : null),
  load: (id) => (id === "\0unused.cjs" ? "module.exports = {};" : null),
};

/** Only a file that is not in Unicode needs the code pages, and only a config or an edited rule these validators. */
const RARELY_USED = /^(chardet|iconv-lite)$|\/generated\/validate-(?!design|table)/;
const ON_USE = "\0on-use:";

/** Their callers cannot wait for an import, so each gets a stand-in that loads the module when it is first used. */
const loadOnUse = (validators: Set<string>): Plugin => ({
  name: "load-on-use",
  resolveId(id, importer) {
    if (importer?.startsWith(ON_USE)) return { id: id.startsWith(".") ? `${id}.cjs` : id, external: true };
    if (!RARELY_USED.test(id)) return null;
    if (!id.startsWith(".")) return ON_USE + id;
    validators.add(`src/generated/${basename(id)}`);
    return `${ON_USE}./command-${basename(id, ".js")}`;
  },
  load: (id) =>
    id.startsWith(ON_USE)
      ? `const load = (found = require("${id.slice(ON_USE.length)}")) => found.default ?? found;
         export default new Proxy((value) => load()(value), { get: (_, name) => load()[name] });`
      : null,
});

/** JSON is quicker to parse than the same data as code. */
const dataAsJson: Plugin = {
  name: "data-as-json",
  load(id) {
    if (!id.endsWith(".json")) return null;
    const compact = JSON.stringify(JSON.parse(readFileSync(id, "utf8")));
    return { code: `export default JSON.parse(${JSON.stringify(compact)});`, moduleType: "js" };
  },
};

/** Pure ASCII needs no decoding. */
const asAscii: Plugin = {
  name: "as-ascii",
  generateBundle(_, files) {
    const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(files))
      if (file.type === "chunk") file.code = file.code.replace(/[\x80-\uFFFF]/g, escaped);
  },
};

const OUTPUT = {
  dir: "dist",
  format: "cjs",
  exports: "named",
  strict: true,
  minify: true,
  chunkFileNames: "command-[name].cjs",
} satisfies OutputOptions;

/** Gives the files that were bundled. */
export async function bundleCommand(define: Record<string, string>): Promise<string[]> {
  const validators = new Set<string>();
  const { output } = await build({
    input: "src/cli/main.ts",
    platform: "node",
    external: Object.keys(manifest.dependencies).filter(
      (name) => !NEEDED_AT_EVERY_START.includes(name) && !RARELY_USED.test(name),
    ),
    // The main build of jsonc-parser hides its requires from a bundler.
    resolve: { conditionNames: ["disk", "module", "node", "import"], mainFields: ["module", "main"] },
    transform: { target: "node20", define: { ...define, IS_BUNDLED: "true" } },
    plugins: [leaveOutUnused, loadOnUse(validators), dataAsJson, asAscii],
    preserveEntrySignatures: false,
    output: { ...OUTPUT, entryFileNames: basename(manifest.bin.beltcheck) },
  });
  await build({
    input: [...validators],
    platform: "node",
    output: { ...OUTPUT, entryFileNames: OUTPUT.chunkFileNames, chunkFileNames: "command-validate-[name].cjs" },
  });
  chmodSync(manifest.bin.beltcheck, 0o755);
  return output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
}
