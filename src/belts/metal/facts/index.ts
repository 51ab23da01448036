export * from "./alloy.js";
export * from "./friction.js";
export * from "./pulleys.js";
export * from "./remedies.js";
export * from "./stress.js";
