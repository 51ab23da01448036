import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { folderWith } from "../support/command.js";
import { design } from "../support/designs.js";

const textNamed = (name) => JSON.stringify(design({ name }), null, 2);
const checkIn = (encoding, name) => check(iconv.encode(textNamed(name), encoding));

test.each([
  ["GB18030", "送料辊驱动"],
  ["Shift_JIS", "送りローラー駆動"],
  ["Shift_JIS", "表のベルト"],
  ["EUC-KR", "김철수"],
  ["windows-1251", "Привод подающего ролика"],
  ["windows-1251", "Иванов"],
  ["windows-1250", "Napęd rolki Łukasz Wiśniewski"],
  ["windows-1252", "ÄÖÜ äöüß Ø½”"],
  ["windows-1252", "Entraînement, José Müller"],
  ["windows-1252", "Größe – Ø12 ±0,1 “½” 40 °C 2 m³ à 3 ‰ ————"],
  ["windows-1252", "Transmissão, ação, pääkäyttö, café…”"],
])("%s is detected and named, for %s", async (encoding, name) => {
  const result = await checkIn(encoding, name);
  expect(result.name).toBe(name);
  expect(result.assumptions[0]).toEqual({ field: "encoding", message: expect.stringContaining(`read as ${encoding}`) });
});

test.each([
  ["gbk", "张伟"],
  ["gbk", "王"],
  ["windows-1250", "Łódź"],
  ["Shift_JIS", "山田太郎"],
  ["Shift_JIS", "田中"],
  ["EUC-KR", "이송 롤러 구동"],
  ["Big5", "送料輥驅動裝置"],
  ["windows-1253", "Κίνηση κυλίνδρου"],
])("too little %s to be sure of, %s, is refused at its line rather than garbled", async (encoding, name) => {
  expect((await checkIn(encoding, name)).errors).toMatchObject([
    { line: 3, message: expect.stringContaining("UTF-8") },
  ]);
});

test.each(["Größe", "一号输送机的同步带"])("UTF-8 with %s and one stray byte is refused at that byte", async (name) => {
  const bytes = Buffer.concat([
    Buffer.from(`// ${name}\n// 40 `),
    Buffer.from([0xb0]),
    Buffer.from(`C\n${textNamed("A")}`),
  ]);
  expect((await check(bytes)).errors).toMatchObject([
    { line: 2, column: 7, message: expect.stringContaining("but for a byte") },
  ]);
});

test("nothing is assumed of UTF-8", async () => {
  expect((await checkIn("utf-8", "Größe")).assumptions.map(({ field }) => field)).not.toContain("encoding");
});

test("a config's assumed encoding is named with its changes", async () => {
  const text = JSON.stringify({ rules: { "sync/oil": { off: true, reason: "Kein Öl" } } });
  const config = folderWith({ "c.json": Buffer.from(text, "latin1") }).path("c.json");
  expect((await check(design(), { config })).config.changes.join("\n")).toMatch(/Kein Öl.*read as windows-1252/s);
});
