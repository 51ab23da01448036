import { folderWith } from "./command.js";

/** A house rule on the whole of a timing belt drive, with these parts. */
export const houseRule = (parts) => ({
  id: "house/test",
  title: "Test",
  topic: "environment",
  severity: "error",
  belts: ["synchronous"],
  scope: "drive",
  sources: [{ guide: "House standard", section: "1" }],
  requirement: "It holds.",
  reason: "So.",
  message: "It does not hold.",
  fix: "Fix it.",
  examples: { fail: [{}], pass: [{}] },
  ...parts,
});

/** The options of `check` for a config with that one rule. */
export const withHouseRule = (parts) => ({
  config: folderWith({ "c.json": { houseRules: ["r.json"] }, "r.json": houseRule(parts) }).path("c.json"),
});
