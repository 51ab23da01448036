export * from "./envelope.js";
export * from "./speed.js";
export * from "./stock.js";
