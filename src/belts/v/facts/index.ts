export * from "./geometry.js";
export * from "./installation.js";
export * from "./rating.js";
export * from "./section.js";
