import { expect, test } from "vitest";
import { check } from "../../src/check.js";
import { design } from "../support/designs.js";

const HELD = { name: "hanging", kind: "holding", force: "30 N" };
const JAM = { name: "jam", kind: "peak", force: "40 N" };

test.each([
  ["a brief peak and a motor's holding torque do not last", { "load.holdingTorque": "1 N*m" }, ["running"]],
  ["a held load lasts", { "load.cases": [HELD, JAM] }, ["running", "hanging"]],
  ["cyclic peaks last", { "load.cyclicPeaks": true, "load.cases": [JAM] }, ["running", "peak", "jam"]],
  [
    "a cyclic peak that is not given is asked for",
    { "load.cyclicPeaks": true, "load.peakTorque": null },
    ["running", "peak"],
  ],
  [
    "fast indexing makes peaks cyclic",
    { "application.fastIndexing": true, "load.cases": [JAM] },
    ["running", "jam"],
    "metal",
  ],
  [
    "unless the design says otherwise",
    { "application.fastIndexing": true, "load.cyclicPeaks": false, "load.cases": [JAM] },
    ["running"],
    "metal",
  ],
])("%s", async (_, patch, names, base = "synchronous") => {
  const { drive } = (await check(design(patch, base))).examination;
  expect(drive.casesOf(["lasting"]).map(({ name }) => name)).toEqual(names);
});
