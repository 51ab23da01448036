import { basisOf, type Checked, check, refuseInvalid } from "../check.js";
import { documentDate, expiryDate } from "../clock.js";
import { readBounded } from "../disk/read.js";
import { covers } from "../engine/result/approvals.js";
import { boundFor } from "../engine/result/bound.js";
import { signsWhole, WHOLE_DESIGN, WHOLE_MACHINE } from "../engine/result/notices.js";
import type { Finding } from "../generated/result.js";
import { appendEntry, type Entry } from "../input/edit/edit.js";
import { InvalidInput, inFile, quote, Unreadable } from "../input/problem.js";
import { parseDate } from "../input/schema/date.js";
import { decode, isUnicode, reencoded } from "../input/text/encoding.js";
import { syntaxOf } from "../input/text/syntax.js";
import { replaceFile } from "./files.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { whileLocked } from "./lock.js";
import { printLine } from "./terminal.js";

/** `signoff` and `waive`, the two commands that write into a design or a machine. */

interface Flags extends CheckFlags {
  subject?: string;
}

interface SignoffFlags extends Flags {
  who: string;
  note?: string;
  date?: string;
}

interface WaiverFlags extends Flags {
  reason: string;
  approvedBy: string;
  expires?: string;
}

function dateIn(flag: string, written: string): string {
  try {
    return parseDate(written);
  } catch (error) {
    throw error instanceof Unreadable ? InvalidInput.because(`${flag}: ${error.message}`) : error;
  }
}

const nameOf = ({ rule, subject }: Partial<Pick<Entry, "rule" | "subject">>): string =>
  `${rule}${subject ? ` (${subject})` : ""}`;

/** The findings of a machine's designs, each under the id of its drive. */
const findingsOfDrives = ({ machine }: Checked): Finding[] =>
  (machine?.drives ?? []).flatMap(({ id, checked }) =>
    (checked?.result.findings ?? []).map((finding) => ({ ...finding, subject: id })),
  );

/** A machine is asked the review items of its drives too. */
const reviewItemsOf = (checked: Checked): Finding[] =>
  [...checked.result.findings, ...findingsOfDrives(checked)].filter(({ severity }) => severity === "review");

function refuseFailureOfDrive(checked: Checked, approval: { rule: string; subject?: string }): void {
  const failure = findingsOfDrives(checked).find((finding) => finding.status === "fail" && covers(approval, finding));
  const { file } = checked.machine?.drives.find(({ id }) => id === failure?.subject)?.checked?.result ?? {};
  if (failure)
    throw InvalidInput.because(
      `${failure.rule} fails in the design of ${quote(failure.subject)}, so its waiver belongs there. Run the command on ${file}.`,
      checked.result.file,
    );
}

function findingsNamed(
  { result, machine }: Checked,
  approval: { rule: string; subject?: string },
  raised: Finding[],
  noun: string,
): Finding[] {
  const named = raised.filter((finding) => covers(approval, finding));
  if (named.length) return named;
  const { rule, subject } = approval;
  throw InvalidInput.because(
    `This ${machine ? "machine" : "design"} raises no ${noun} ${quote(rule)}${subject ? ` for ${quote(subject)}` : ""}. It raises: ${[...new Set(raised.map(nameOf))].join(", ") || "none"}.`,
    result.file,
  );
}

/** Reads, judges and replaces the file under one lock, so that no entry made at the same time is lost. */
async function addEntries(
  file: string,
  flags: Flags,
  list: "waivers" | "signoffs",
  entriesFor: (checked: Checked) => Entry[],
): Promise<{ entries: Entry[]; after: Checked }> {
  if (file === "-") throw InvalidInput.because("The entry is written into a file. Name one.");
  const settings = new FileChecker(flags).settingsFor(file);
  const checkValid = async (content: Uint8Array) => refuseInvalid(await check(content, settings));
  const read = (): Uint8Array => inFile(file, () => readBounded(file));
  return whileLocked(file, async () => {
    const original = read();
    const before = await checkValid(original);
    const entries = entriesFor(before);
    const source = decode(original);
    const add = (text: string, entry: Entry): string =>
      appendEntry(text, syntaxOf(text, file), list, entry, !isUnicode(source));
    const content = inFile(file, () => reencoded(original, entries.reduce(add, source.text)));
    const after = await checkValid(content);
    // An editor knows nothing of the lock.
    if (after.result.fingerprint !== before.result.fingerprint || Buffer.compare(read(), original))
      throw InvalidInput.because("The design changed while the entry was being made. Run the command again.", file);
    replaceFile(file, content);
    return { entries, after };
  });
}

export async function runSignoff(file: string, rules: string[], flags: SignoffFlags): Promise<number> {
  const { who, note, subject } = flags;
  if (!who.trim()) throw InvalidInput.because("--who is empty. Name the reviewer.");
  const date = flags.date === undefined ? documentDate() : dateIn("--date", flags.date);
  const { entries, after } = await addEntries(file, flags, "signoffs", (checked) => {
    const asked = reviewItemsOf(checked).filter(({ status }) => status !== "needs-input");
    const items = rules.flatMap((rule): { rule: string }[] =>
      signsWhole({ rule })
        ? [{ rule: checked.machine ? WHOLE_MACHINE : WHOLE_DESIGN }]
        : findingsNamed(checked, { rule, subject }, asked, "review item"),
    );
    const { fingerprint } = checked.result;
    const ids = new Set(items.map(({ rule }) => rule));
    return Array.from(ids, (rule) => ({
      rule,
      subject,
      who,
      date,
      note: note?.trim() ? note : undefined,
      fingerprint,
    }));
  });
  const items = reviewItemsOf(after).filter(({ status }) => status === "review");
  // A machine asks a question once for all its drives.
  const open = after.machine ? new Set(items.map(({ rule }) => rule)).size : items.length;
  const ids = entries.map(({ rule }) => rule).join(", ");
  await printLine(`Signed off ${ids} in ${file}. Review items still open: ${open}.`);
  return 0;
}

export async function runWaive(file: string, rule: string, flags: WaiverFlags): Promise<number> {
  const { reason, approvedBy, subject } = flags;
  if (!reason.trim()) throw InvalidInput.because("--reason is empty. Say why the failure is acceptable.");
  if (!approvedBy.trim()) throw InvalidInput.because("--approved-by is empty. Name who accepts the failure.");
  const expires = flags.expires === undefined ? undefined : dateIn("--expires", flags.expires);
  if (expires && expires < expiryDate())
    throw InvalidInput.because(`--expires: ${expires} is past, so the waiver would waive nothing.`);
  const { entries, after } = await addEntries(file, flags, "waivers", (checked) => {
    refuseFailureOfDrive(checked, { rule, subject });
    const failures = checked.result.findings.filter(({ status }) => status === "fail" || status === "waived");
    const named = findingsNamed(checked, { rule, subject }, failures, "failure");
    const failing = named.filter(({ status }) => status === "fail");
    // Each pulley gets its own, since one bound for all would let the others grow as bad as the worst.
    return (failing.length ? failing : named).map((finding) => ({
      rule: finding.rule,
      subject: finding.subject,
      ...boundFor(finding, basisOf(checked)?.system),
      reason,
      approvedBy,
      expires,
    }));
  });
  for (const { accepted, acceptedLimit, ...entry } of entries) {
    const against = acceptedLimit === undefined ? "" : ` against a limit of ${acceptedLimit}`;
    const bound =
      accepted === undefined ? ". This failure has no figure to bound" : `, accepting ${accepted}${against}`;
    await printLine(`Waived ${nameOf(entry)} in ${file}${bound}.`);
  }
  await printLine(`The verdict is now: ${after.result.verdict}.`);
  return 0;
}
