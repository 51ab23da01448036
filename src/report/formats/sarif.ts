import { basisOf, type Checked } from "../../check.js";
import { blocks } from "../../engine/result/verdict.js";
import type { Rule } from "../../engine/rule.js";
import type { Finding, Severity } from "../../generated/result.js";
import { shaftLoadsOf } from "../views/shaft-loads.js";
import { shippedChangesNote } from "../views/shipped-changes.js";
import { circumstancesOf } from "./circumstances.js";
import { JsonList } from "./json-list.js";
import { collecting, type Report, type ReportOptions } from "./report.js";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", advice: "note", review: "note" };

function descriptor(id: string, title: string, description: string, help: string, level: string) {
  return {
    id,
    shortDescription: { text: title },
    fullDescription: { text: description },
    help: { text: help },
    defaultConfiguration: { level },
  };
}

const INVALID = descriptor(
  "input/invalid",
  "Invalid input",
  "The file could not be read as a design, so nothing in it was checked.",
  "Correct the field that the message names.",
  "error",
);
const APPROVAL = descriptor(
  "input/approval",
  "Waiver or sign-off that needs attention",
  "A waiver is exceeded, open-ended, expired or unused, or a sign-off is stale or unused.",
  "Renew it, or remove it.",
  "note",
);

const ENCODING = descriptor(
  "input/encoding",
  "Assumed encoding",
  "The file is not UTF-8, so its encoding was judged from its text.",
  "Save it as UTF-8.",
  "note",
);

const TABLE = descriptor(
  "input/table",
  "Note on a table",
  "A table of drives has columns that are not checked, takes figures from defaults, or is not UTF-8.",
  "Confirm that the note is as you intend.",
  "note",
);

const RULES_CHANGED = descriptor(
  "input/rules-changed",
  "Changed rule files",
  "The installed rule files are not those that this version of beltcheck was built with.",
  "Install beltcheck again, and make any change in a config.",
  "warning",
);

function ruleDescriptor({ id, file, requirement, citation, severity }: Rule) {
  return descriptor(
    id,
    file.title,
    requirement(),
    `${file.reason} Source: ${citation()}. Run "beltcheck explain ${id}" for its limits and examples.`,
    LEVELS[severity],
  );
}

function textOf(finding: Finding): string {
  const { status, subject, message, missing, fix } = finding;
  const about = subject === undefined ? "" : ` for "${subject}"`;
  return status === "needs-input"
    ? `Missing input${about}: add ${missing?.join(", ")}. ${message}`
    : [message, circumstancesOf(finding), fix].filter(Boolean).join(" ");
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
const literal = (text: string): string => text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]").replace(/[{}]/g, "$&$&");

type Descriptor = typeof INVALID;
type Place = { file?: string; line?: number; column?: number };

function entryOf(rule: Descriptor, level: string, text: string, place: Place, options: ReportOptions) {
  const { file = "design", line = 1, column = 1 } = place;
  const uri = ((options.repositoryPath ?? String)(file) || ".")
    .toWellFormed()
    .split("/")
    .map(encodeURIComponent)
    .join("/");
  const physicalLocation = { artifactLocation: { uri }, region: { startLine: line, startColumn: column } };
  return {
    rule,
    result: { ruleId: rule.id, level, message: { text: literal(text) }, locations: [{ physicalLocation }] },
  };
}

function resultsOf(checked: Checked, options: ReportOptions) {
  const { result, gate } = checked;
  const entry = (rule: Descriptor, level: string, text: string, { file = result.file, line, column }: Place) =>
    entryOf(rule, level, text, { file, line, column }, options);
  const shown = result.findings.filter(
    (finding) =>
      blocks(finding, gate) || (finding.severity !== "review" && ["fail", "needs-input"].includes(finding.status)),
  );
  const shippedChanges = shippedChangesNote(result);
  return [
    ...(shippedChanges ? [entry(RULES_CHANGED, "warning", shippedChanges, {})] : []),
    ...(result.errors ?? []).map((error) =>
      entry(INVALID, "error", [error.path, error.message].filter(Boolean).join(": "), error),
    ),
    ...shown.map((finding) =>
      entry(
        ruleDescriptor(basisOf(checked)?.ruleset.rules.get(finding.rule) as Rule),
        LEVELS[finding.severity],
        textOf(finding),
        finding,
      ),
    ),
    ...result.notices.map((notice) => entry(APPROVAL, "note", notice.message, notice)),
    ...result.assumptions
      .filter(({ field }) => field === "encoding")
      .map(({ message }) => entry(ENCODING, "note", message, {})),
  ];
}

/** GitHub ignores a result's `suppressions` and would raise an alert for it, so a waived failure is no result. */
const waiversOf = ({ result: { file, row, findings } }: Checked) =>
  findings.flatMap(({ rule, subject, severity, message, waiver }) =>
    waiver ? { file, row, rule, subject, severity, message, ...waiver } : [],
  );

export function sarifReport(options: ReportOptions): Report {
  const [results, rules] = [new JsonList("results", 3), new Map<string, Descriptor>()];
  const add = ({ rule, result }: ReturnType<typeof entryOf>): void => {
    rules.set(rule.id, rule);
    results.add(result);
  };
  return collecting(
    (checked) => {
      const { file, row, profile = [], config } = checked.result;
      resultsOf(checked, options).forEach(add);
      const shaftLoads = shaftLoadsOf(checked).map((load) => ({ file, row, ...load }));
      return { profile, shaftLoads, waivers: waiversOf(checked), changes: config?.changes ?? [] };
    },
    (designs, { version, verdict, tableNotes }) => {
      for (const note of tableNotes) add(entryOf(TABLE, "note", note.message, note, options));
      const properties = {
        verdict,
        profiles: [...new Set(designs.flatMap(({ profile }) => profile))],
        shaftLoads: designs.flatMap(({ shaftLoads }) => shaftLoads),
        waivers: designs.flatMap(({ waivers }) => waivers),
        configChanges: [...new Set(designs.flatMap(({ changes }) => changes))],
      };
      const tool = { driver: { name: "beltcheck", version, rules: [...rules.values()] } };
      return results.within({
        $schema: "https://json.schemastore.org/sarif-2.1.0.json",
        version: "2.1.0",
        runs: [{ tool, columnKind: "utf16CodeUnits", results: [], properties }],
      });
    },
  );
}
