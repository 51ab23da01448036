export * from "./accuracy.js";
export * from "./carriage.js";
export * from "./order-length.js";
export * from "./spring-rate.js";
