import { readFileSync } from "node:fs";

export const PLANT = readFileSync("examples/plant/plant.belt.csv", "utf8");

export const SHARED = {
  environment: { preset: "indoor" },
  layout: { takeUp: "slot" },
  load: { startingTorque: "normal" },
  application: { hoursPerDay: 8 },
};

/** With `SHARED`, it is the V base design: 2 × SPA 1500 on 100 and 200 mm, with 4 kW at 1440 rpm. */
export const FAN = {
  name: "Fan",
  belt: "SPA 1500",
  belts: "2",
  driver: "100 mm",
  driven: "200 mm",
  power: "4 kW",
  speed: "1440 rpm",
  machine: "fan",
};

/** A table of the fan with each of these changes, by heading. null removes a cell. */
export function tableOf(...changes) {
  const rows = changes.map((change) => ({ ...FAN, ...change }));
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== null)))];
  const line = (cells) => cells.map((cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`).join(",");
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading]))].map(line).join("\n");
}
