import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";
import { folderWith } from "../support/command.js";
import { checkWith, design, findingOf, statusOf } from "../support/designs.js";

describe("waivers", () => {
  const ozone = { "environment.ozone": "150 pphm" };
  const waiver = (more = {}) => ({ rule: "sync/ozone", reason: "Enclosed.", approvedBy: "Lead", ...more });

  test("a waived failure passes, and keeps its figures", async () => {
    const result = await checkWith({ ...ozone, waivers: [waiver({ expires: "31 Dec 2999", accepted: "150 pphm" })] });
    expect(result.verdict).toBe("pass");
    expect(findingOf(result, "sync/ozone")).toMatchObject({
      status: "waived",
      actual: { value: 150 },
      waiver: { approvedBy: "Lead", expires: "2999-12-31" },
    });
    expect(result.notices).toEqual([]);
  });

  test("an expired one waives nothing, even in a build dated before its expiry", () => {
    const { run } = folderWith({ "a.json": design({ ...ozone, waivers: [waiver({ expires: "2020-01-01" })] }) });
    const { status, stdout } = run(["check", "a.json"], { env: { SOURCE_DATE_EPOCH: "1000000000" } });
    expect([status, stdout]).toEqual([1, expect.stringContaining("expired on 2020-01-01")]);
  });

  test("one holds through its last day", () => {
    const { run } = folderWith({ "a.json": design({ ...ozone, waivers: [waiver({ expires: "2100-01-01" })] }) });
    const statusOn = (time) =>
      run(["check", "a.json"], { env: { SOURCE_DATE_EPOCH: String(Date.parse(time) / 1000) } }).status;
    expect([statusOn("2100-01-01T23:59:59Z"), statusOn("2100-01-02T00:00:00Z")]).toEqual([0, 1]);
  });

  test("an unused one is reported", async () => {
    expect((await checkWith({ waivers: [waiver()] })).notices).toMatchObject([
      { kind: "waiver-unused", field: "waivers[0]" },
    ]);
  });

  test("one does not stand in for a missing input", async () => {
    expect(
      (await checkWith({ "layout.misalignment": null, waivers: [waiver({ rule: "sync/misalignment" })] })).verdict,
    ).toBe("incomplete");
  });

  test("one that names a pulley covers no other", async () => {
    const result = await checkWith({
      "pulleys[0].teeth": 10,
      "pulleys[1].teeth": 10,
      waivers: [waiver({ rule: "sync/teeth-in-mesh", subject: "motor" })],
    });
    expect(["motor", "roller"].map((id) => statusOf(result, "sync/teeth-in-mesh", id))).toEqual(["waived", "fail"]);
  });

  test.each([
    [{ rule: "sync/ozon" }, /Did you mean "sync\/ozone"/],
    [{ rule: "sync/wrap-angle", subject: "moter" }, /Did you mean "motor"/],
    [{ subject: "motor" }, /whole drive/],
    [{ reason: " " }, /empty/],
    [{ approvedBy: undefined }, /required/],
    [{ expires: "03/04/2027" }, /ambiguous/],
  ])("%j is an input error", async (change, message) => {
    expect((await checkWith({ waivers: [waiver(change)] })).errors[0].message).toMatch(message);
  });
});

describe("sign-offs", () => {
  const RULE = "sync/prototype-test";
  const signed = async () =>
    design({
      signoffs: [{ rule: RULE, who: "Tester", date: "2026-01-05", fingerprint: (await checkWith({})).fingerprint }],
    });

  test.each([
    ["nothing changes", {}, "signed-off"],
    ["units and names change", { "belt.width": "0.9 cm", name: "Other", revision: 7 }, "signed-off"],
    ["a waiver is added", { waivers: [{ rule: "sync/oil", reason: "So.", approvedBy: "Lead" }] }, "signed-off"],
    ["the width changes", { "belt.width": "12 mm" }, "review"],
    ["the environment changes", { "environment.oil": "occasional" }, "review"],
    ["its fingerprint is missing", { "signoffs[0].fingerprint": null }, "review"],
  ])("when %s", async (_, patch, status) => {
    const result = await check(patched(await signed(), patch));
    expect(findingOf(result, RULE)).toMatchObject({ status, signoff: { who: "Tester", stale: status === "review" } });
    expect(result.notices.map(({ kind }) => kind).includes("signoff-stale")).toBe(status === "review");
  });

  test("a tension of 20 N is not one of 20 MPa", async () => {
    const [force, stress] = await Promise.all(
      ["20 N", "20 MPa"].map((tension) => checkWith({ "belt.tension": tension }, "metal")),
    );
    expect(force.fingerprint).not.toBe(stress.fingerprint);
  });

  test("an automatic check cannot be signed off", async () => {
    expect((await check(patched(await signed(), { "signoffs[0].rule": "sync/ozone" }))).errors[0].message).toMatch(
      /takes a waiver/,
    );
  });

  test("--require-signoff is incomplete until every item is answered, and again once the design changes", async () => {
    const { run, read, write } = folderWith({ "a.json": design() });
    const gate = () => run(["check", "a.json", "--require-signoff"]).status;
    const [last, ...others] = (await checkWith({})).findings
      .filter(({ status }) => status === "review")
      .map(({ rule }) => rule);
    run(["signoff", "a.json", ...others, "--who", "Tester"]);
    expect(gate()).toBe(3);
    run(["signoff", "a.json", last, "--who", "Tester"]);
    expect(gate()).toBe(0);
    write("a.json", read("a.json").replace("9 mm", "12 mm"));
    expect(gate()).toBe(3);
  });

  const commented = readFileSync("rules/bases/synchronous.json", "utf8")
    .replace('"indoor" }', '"indoor" } // the lab, 5 °C')
    .replace("{", "{\n  /* mine */");
  test.each([
    ["JSON with comments", "a.json", commented, "utf8"],
    ["a trailing comma and CRLF", "a.json", commented.replace(" // the", ", // the").replaceAll("\n", "\r\n"), "utf8"],
    ["UTF-16", "a.json", `\uFEFF${commented}`, "utf16le"],
    ["Windows-1252", "a.json", commented, "latin1"],
    ["YAML", "a.yaml", `# mine\n${stringify(design()).replace("indoor", "indoor   # the lab")}\n# the end\n`, "utf8"],
  ])("the command only adds to a file in %s", async (_, name, text, encoding) => {
    const { run, path } = folderWith({ [name]: Buffer.from(text, encoding) });
    for (const rule of [RULE, "sync/handling"])
      expect(run(["signoff", name, rule, "--who", "测试 lab", "--note", 'Ran: "200 h" # ok']).stderr).toBe("");

    const bytes = readFileSync(path(name));
    const lines = (content) => content.split(/(?<=\n)/).map((line) => line.replace(/},( \/\/)/, "}$1"));
    expect(lines(bytes.toString(encoding))).toEqual(expect.arrayContaining(lines(text)));
    const result = await check(bytes, { file: name });
    for (const rule of [RULE, "sync/handling"])
      expect(findingOf(result, rule).signoff).toMatchObject({
        who: "测试 lab",
        note: 'Ran: "200 h" # ok',
        stale: false,
      });
  });

  test("the command refuses an item that the design does not raise, and leaves the file alone", () => {
    const { run, read } = folderWith({ "a.json": commented });
    const { status, stderr } = run(["signoff", "a.json", RULE, "sync/cyclic-peak", "--who", "Tester"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/raises no review item "sync\/cyclic-peak"/)]);
    expect(read("a.json")).toBe(commented);
  });
});

test("each person's latest sign-off of the whole design stands, and answers no review item", async () => {
  const { fingerprint } = await checkWith({});
  const by = (who, print) => ({ rule: "design", who, date: "2026-12-01", fingerprint: print });
  const signoffs = [by("Lead", "0".repeat(16)), by("Checker", "0".repeat(16)), by("Lead", fingerprint)];
  const result = await checkWith({ signoffs }, "synchronous", { requireSignoff: true });
  expect([result.verdict, result.signatures.map(({ who, stale }) => [who, stale])]).toEqual([
    "incomplete",
    [
      ["Checker", true],
      ["Lead", false],
    ],
  ]);
  expect(result.notices).toMatchObject([{ kind: "signoff-stale", rule: "design", field: "signoffs[1]" }]);
  expect((await checkWith({ signoffs: [{ ...signoffs[0], subject: "motor" }] })).verdict).toBe("invalid");
});
