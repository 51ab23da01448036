import { resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { houseRule } from "../support/house-rule.js";

const banning = (...value) =>
  houseRule({
    require: { fact: "belt.section", operator: "notIn", value },
    examples: { fail: [{}], pass: [{ "belt.section": "5GT" }] },
  });
const ALL_PASSED = { status: 0, stdout: expect.stringMatching(/^Examples: [1-9]\d* passed, 0 failed\n$/) };

test("a rule is tested by its file, with no config", () => {
  const { run } = folderWith({ "good.json": banning("3MGT"), "bad.json": banning("XL") });
  expect(run(["test-rules", "good.json"])).toMatchObject({ status: 0, stdout: "Examples: 2 passed, 0 failed\n" });
  expect(run(["test-rules", "bad.json"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("expected fail, got pass"),
  });
});

test("a shipped rule is tested by its id or its file, as it is written", () => {
  const loose = {
    rules: {
      "drive/envelope": { off: true, reason: "Open frame." },
      "sync/ozone": { thresholds: { standard: "9 ppm" } },
    },
  };
  const { run } = folderWith({ "beltcheck.config.json": loose });
  expect(run(["test-rules", "sync/ozone", "drive/envelope"])).toMatchObject(ALL_PASSED);
  expect(run(["test-rules", resolve("rules/round/over-stretch.json")])).toMatchObject(ALL_PASSED);
});

test("a value that can never match fails, though every example passes", () => {
  const { run } = folderWith({ "beltcheck.config.json": { houseRules: ["r.json"] }, "r.json": banning("3GT", "5TG") });
  expect(run(["test-rules"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^house\/test: belt.section is never "5TG".*2 passed, 0 failed/s),
  });
});

test.each([
  ["sync/ozon", /Did you mean "sync\/ozone"/],
  ["absent.json", /no such file/],
])("%s is wrong usage", (name, message) => {
  expect(folderWith().run(["test-rules", name])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
