import { check, type Valid, validOrThrow } from "../check.js";
import { documentDate } from "../clock.js";
import { covers } from "../engine/result/approvals.js";
import { printable } from "../report/templating/escape.js";
import { appendEntry } from "../spec/edit/edit.js";
import { InvalidInput, quote, Unreadable } from "../spec/problem.js";
import { parseDate } from "../spec/schema/date.js";
import { readBounded } from "../spec/text/data-file.js";
import { decode, encode } from "../spec/text/encoding.js";
import { syntaxOf } from "../spec/text/syntax.js";
import { replaceFile } from "./files.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { print } from "./terminal.js";

interface Flags extends CheckFlags {
  who: string;
  note?: string;
  subject?: string;
  date?: string;
}

function dateOf(written: string | undefined): string {
  try {
    return written === undefined ? documentDate() : parseDate(written);
  } catch (error) {
    throw error instanceof Unreadable ? InvalidInput.because(`--date: ${error.message}`) : error;
  }
}

function reviewItem({ result }: Valid, rule: string, subject: string | undefined): string {
  const items = result.findings.filter(({ status }) => status === "review" || status === "signed-off");
  const item = items.find((finding) => covers({ rule, subject }, finding));
  if (item) return item.rule;
  const raised = items.map((each) => each.rule + (each.subject ? ` (${each.subject})` : "")).join(", ") || "none";
  throw InvalidInput.because(
    `This design raises no review item ${quote(rule)}${subject ? ` for ${quote(subject)}` : ""}. It raises: ${raised}.`,
    result.file,
  );
}

export async function runSignoff(file: string, rules: string[], flags: Flags): Promise<number> {
  const { who, note, subject } = flags;
  if (file === "-") throw InvalidInput.because("A sign-off is written into a file. Name one.");
  if (!who.trim()) throw InvalidInput.because("--who is empty. Name the reviewer.");
  const date = dateOf(flags.date);
  const checked = await new FileChecker(flags).checkValid(file);
  const { fingerprint } = checked.result;
  const ids = [...new Set(rules.map((rule) => reviewItem(checked, rule, subject)))];

  const source = decode(readBounded(file));
  const add = (text: string, rule: string): string =>
    appendEntry(
      text,
      syntaxOf(text, file),
      "signoffs",
      { rule, subject, who, date, note: note || undefined, fingerprint },
      source.encoding === "windows-1252",
    );
  const content = encode({ ...source, text: ids.reduce(add, source.text) });
  // The file is replaced only by one that is valid and describes the same drive.
  const after = validOrThrow(await check(content, { file, ruleset: checked.examination.ruleset }));
  if (after.result.fingerprint !== fingerprint)
    throw InvalidInput.because("The design changed while it was being signed. Run the command again.", file);
  replaceFile(file, content);

  const open = after.result.findings.filter(({ status }) => status === "review").length;
  await print(`${printable(`Signed off ${ids.join(", ")} in ${file}. Review items still open: ${open}.`)}\n`);
  return 0;
}
