import { design } from "../support/designs.js";

/** One design for each verdict, and one with a warning. */
export const FILES = {
  "pass.belt.json": design(),
  "warn.belt.json": design({ "environment.oil": "prolonged" }),
  "fail.belt.json": design({ "environment.ozone": "150 pphm" }),
  "open.belt.json": design({ "layout.misalignment": null }),
  "bad.belt.json": "{ nope",
};
