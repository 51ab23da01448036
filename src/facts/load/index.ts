export * from "./agreement.js";
export * from "./installed-tension.js";
export * from "./load.js";
// The fact, and not the function of the same name in shaft-load.ts.
export { runningPull } from "./load.js";
export * from "./moving-mass.js";
export * from "./nameplate.js";
export * from "./shaft-load.js";
export * from "./speed.js";
export * from "./tension.js";
