import { factNamed, readFact } from "../../src/belts/facts.js";
import { check } from "../../src/check.js";
import { checkWith, design } from "../support/designs.js";

/** Two SPA 1500 belts on pulleys of 100 and 200 mm, with 4 kW at 1440 rpm, for a light machine. */
export const checkV = (patch, options = {}) => checkWith(patch, "v-section", options);

export const driveWith = async (patch) => (await check(design(patch, "v-section"))).examination.drive;

/** A reader of the facts of that drive. */
export async function factOf(patch) {
  const drive = await driveWith(patch);
  return (id) => readFact(factNamed(id), drive);
}

/** Inside idlers on an arc below the two shafts. */
export function withIdlers(count) {
  const idlers = Array.from({ length: count }, (_, index) => {
    const along = (index + 1) / (count + 1);
    const [x, y] = [1000 * along, -30 - 100 * Math.sin(Math.PI * along)];
    return { id: `idler ${index}`, role: "idler", datumDiameter: "100 mm", x: `${x} mm`, y: `${y} mm` };
  });
  return {
    "belt.length": null,
    pulleys: [
      { id: "motor", role: "driver", datumDiameter: "100 mm", x: "0 mm", y: "0 mm" },
      ...idlers,
      { id: "fan", role: "driven", datumDiameter: "200 mm", x: "1000 mm", y: "0 mm" },
    ],
  };
}
