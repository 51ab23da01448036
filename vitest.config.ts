import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // As in the command, so that an edited rule is tested with no build.
  resolve: { alias: { "#rule-files": resolve("src/disk/rule-files.ts") } },
  // The time-outs only catch a hang: speed is the benchmark's business.
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/install"],
    tags: [{ name: "sweep", description: "It goes through many designs, or through the page in a browser." }],
    // Loading the source again for each file would take a third of the run.
    isolate: false,
    globalSetup: "test/support/browser.ts",
    // Many tests wait on a process of their own, so no core is kept back.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
