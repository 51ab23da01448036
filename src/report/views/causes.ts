import { grouped } from "./grouped.js";

/** Folds findings so that people read each cause once. Nothing is dropped: each finding ends up in exactly one place. */

interface Foldable {
  rule: string;
  subject?: string;
  status: string;
  message: string;
  fix?: string;
  dueTo?: string;
  missing?: string[];
  /** Where a finding has figures of its own, a line with those stands for its message. */
  measure?: object;
  waiver?: object;
  /** In a diff, its status in the other revision. */
  otherStatus?: string;
}

/** The first finding of several alike, which is the worst. `alike` has the others, each with its fix if that differs. */
export type Merged<Finding> = Finding & { subjects: string[]; alike: (Finding & { ownFix: string | undefined })[] };
/** A consequence is `elsewhere` unless it is at just the pulleys of its cause. */
export type Cause<Finding> = Merged<Finding> & { consequences: (Merged<Finding> & { elsewhere: boolean })[] };

const withoutName = (text: string | undefined, { subject }: Foldable): string | undefined =>
  text?.replaceAll(`"${subject}"`, "");

function likeness(finding: Foldable): string {
  const { rule, status, otherStatus, message, measure, waiver, missing } = finding;
  const words = withoutName(message, finding);
  return JSON.stringify([
    rule,
    status,
    otherStatus,
    waiver,
    missing,
    measure ? words?.replace(/\d[\d.\u00A0]*/g, "") : words,
  ]);
}

/** Makes one of the same finding on several pulleys. */
export function merged<Finding extends Foldable>(findings: Finding[]): Merged<Finding>[] {
  return grouped(findings, (finding) => [likeness(finding)]).map(([, [first, ...others]]) => ({
    ...first,
    subjects: [first, ...others].flatMap(({ subject }) => subject ?? []),
    alike: others.map((other) => ({
      ...other,
      ownFix: withoutName(other.fix, other) === withoutName(first.fix, first) ? undefined : other.fix,
    })),
  }));
}

function causeOf<Finding extends Foldable>({ dueTo, subject }: Finding, findings: Finding[]): Finding | undefined {
  const roots = findings.filter((other) => other.rule === dueTo && other.status === "fail" && !other.dueTo);
  return roots.find((root) => root.subject === subject) ?? roots.find((root) => !root.subject) ?? roots[0];
}

/** Each cause, with the failures that follow from it. One whose cause is not among `findings` stands alone. */
export function byCause<Finding extends Foldable>(findings: Finding[]): Cause<Finding>[] {
  const links = findings.map((finding) => ({ finding, cause: finding.dueTo ? causeOf(finding, findings) : undefined }));
  return merged(links.flatMap(({ finding, cause }) => (cause ? [] : finding))).map((root) => ({
    ...root,
    consequences: merged(
      links.flatMap(({ finding, cause }) => (cause && likeness(cause) === likeness(root) ? finding : [])),
    ).map((effect) => ({
      ...effect,
      elsewhere: String(effect.subjects.toSorted()) !== String(root.subjects.toSorted()),
    })),
  }));
}
