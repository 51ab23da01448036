// Facts of V belts and ribbed belts alike.
export * from "./capacity.js";
export * from "./geometry.js";
export * from "./installation.js";
export * from "./rating.js";
export * from "./section.js";
export * from "./tension.js";
