export * from "../../belts/synchronous/facts/stock.js";
export * from "./envelope.js";
export * from "./speed.js";
