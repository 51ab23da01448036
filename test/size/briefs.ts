import { readFileSync } from "node:fs";
import { patched } from "../../src/input/paths.js";

export const read = (file) => JSON.parse(readFileSync(file, "utf8"));
export const exampleBrief = (name) => read(`examples/${name}.brief.json`);
export const STARTER = read("templates/starters/brief.json");
export const brief = (patch = {}) => patched(STARTER, patch);
/** One section keeps a test quick. */
export const in3GT = (patch = {}) => brief({ "belt.section": "3GT", ...patch });
export const namesIn = ({ obstacles }) => obstacles.map(({ name }) => name);
