import { readdirSync, readFileSync } from "node:fs";
import { baseDesign } from "../../src/engine/load/examples.js";
import { patched } from "../../src/input/paths.js";

/** The example machine's files in a folder, with changes by the name of the file. */
export const cartonerIn = (folder, changes = {}) =>
  Object.fromEntries(
    readdirSync("examples/cartoner").map((name) => [
      folder ? `${folder}/${name}` : name,
      patched(JSON.parse(readFileSync(`examples/cartoner/${name}`, "utf8")), changes[name] ?? {}),
    ]),
  );

/**
 * Two timing-belt stages of 20 to 40 teeth, with their designs inside. The motor gives 0.5 N·m at 1000 rpm, and 1 N·m at
 * its peak. `first.` and `second.` stand for the paths of the two designs.
 */
export const twoStages = (patch = {}) =>
  patched(
    baseDesign("machine"),
    Object.fromEntries(
      Object.entries(patch).map(([path, value]) => [
        path.replace(/^first\./, "drives[0].design.").replace(/^second\./, "drives[1].design."),
        value,
      ]),
    ),
  );
