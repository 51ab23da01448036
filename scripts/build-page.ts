import { resolve } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

/** The worker is handed the rule files by the command that serves or writes the page, so an edit needs no build. */
const rulesFromSetup: Plugin = {
  name: "rules-from-setup",
  setup({ onResolve }) {
    onResolve({ filter: /^#rule-files$/ }, () => ({ path: resolve("src/page/rule-files.ts") }));
    // Only a company's own template needs the Handlebars compiler, and the page takes none.
    onResolve({ filter: /\/custom-template\.js$/ }, ({ path }) => ({ path, external: true }));
  },
};

/** Plain scripts, since a browser starts no module worker from a file on a disk. */
export async function bundlePage(common: BuildOptions & { metafile: true }): Promise<Metafile> {
  const { metafile } = await build({
    ...common,
    entryPoints: { "web/app": "src/web/app.ts", "web/worker": "src/page/worker.ts" },
    plugins: [...(common.plugins ?? []), rulesFromSetup],
    platform: "browser",
    format: "iife",
    target: "es2022",
    metafile: true,
  });
  return metafile;
}
