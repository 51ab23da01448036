export * from "../../belts/synchronous/facts/accuracy.js";
export * from "../../belts/synchronous/facts/order-length.js";
export * from "../../belts/synchronous/facts/spring-rate.js";
export * from "../layout/carriage.js";
