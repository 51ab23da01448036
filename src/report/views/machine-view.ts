import type { Checked, MachineExamination } from "../../check.js";
import { verdictOf, worstVerdict } from "../../engine/result/verdict.js";
import figures from "../../generated/figure-files.js";
import type { Finding } from "../../generated/result.js";
import { leastBy, sum } from "../../mechanics/numeric.js";
import { chainsOf, ratiosOf } from "./chain-view.js";
import { commonQuestions } from "./common-questions.js";
import { byTopic, type DesignView, designView, type ViewOptions } from "./design-view.js";
import { type FindingView, findingView } from "./finding-view.js";
import { grouped } from "./grouped.js";
import { addedUp, partsToAdd } from "./parts-view.js";
import { worksIn } from "./sources.js";

interface ViewedDrive {
  id: string;
  checked?: Checked;
  view?: DesignView;
  /** The document has its design's pages. */
  isShown: boolean;
}

/** The worst error that stands, or else the check of load, speed or life that has the least room. */
function governing(findings: Finding[], views: FindingView[]) {
  const { governingTopics, neverGoverning } = figures.machine;
  const measured = views.flatMap((view, index) => {
    const { margin, comparison = "" } = findings[index] ?? {};
    const isOfLoad = governingTopics.includes(view.topic ?? "") && !neverGoverning.includes(view.rule);
    const counts = view.severity === "error" && (view.status !== "pass" || isOfLoad);
    if (!counts || margin === undefined) return [];
    // A factor can exceed its limit many times over, so both kinds go by the share of the capacity that is unused.
    const unused = ["at-least", "above"].includes(comparison) && margin > 0 ? margin / (1 + margin) : margin;
    return { view, margin, unused };
  });
  if (!measured.length) return undefined;
  const { view, margin } = leastBy(measured, ({ unused }) => unused);
  const text = view.measure?.margin ?? `${Math.round(100 * margin)} % margin`;
  return { title: view.title, text, waived: view.status === "waived" };
}

/** A design that passes at a load which its shaft does not give it has not passed in this machine. */
function rowOf({ id, checked, view, isShown }: ViewedDrive, machine: Checked) {
  const ofStage = machine.result.findings.filter(({ subject }) => subject === id);
  const findings = [...(checked?.result.findings ?? []), ...ofStage];
  const views = [...(view?.findings ?? []), ...ofStage.map((finding) => findingView(finding, machine, ""))];
  return {
    id,
    anchor: isShown ? view?.anchor : undefined,
    name: view?.name,
    file: view?.file,
    revision: view?.revision,
    verdict: worstVerdict([view?.verdict ?? "invalid", verdictOf(ofStage, machine.gate)]),
    profile: view?.profile,
    fingerprint: view?.fingerprint,
    belt: view?.keyFigures.find(({ label }) => label === "Belt")?.text,
    ratios: checked?.examination ? ratiosOf(checked.examination.drive) : [],
    governing: governing(findings, views),
    causes: view?.causes ?? [],
    waivers: view?.waivers ?? [],
    errors: view?.errors ?? [],
    requiredNames: view?.requiredNames ?? [],
    notRun: view?.notRun ?? [],
    outstanding: view?.automatic.filter(({ status }) => status !== "pass") ?? [],
    counts: view?.counts,
    installation: view?.installation ?? [],
  };
}

export interface MachineViewOptions extends ViewOptions {
  /** The position of a design in the document, for the links to it. */
  positionOf?: (design: Checked) => number | undefined;
}

/** All that a document says about a machine: a design's view of its own findings, and what its drives add up to. */
export function machineView(checked: Checked, { positionOf, ...options }: MachineViewOptions) {
  const machine = checked.machine as MachineExamination;
  const own = designView(checked, options);
  const drives = machine.drives.map(({ id, checked: design }): ViewedDrive => {
    const position = design && positionOf?.(design);
    const view = design && designView(design, { ...options, full: true, position });
    return { id, checked: design, view, isShown: position !== undefined };
  });
  const views = drives.flatMap(({ view }) => view ?? []);
  const rows = drives.map((drive) => rowOf(drive, checked));
  const questions = commonQuestions([
    ...own.reviews.map((item) => ({ ...item, drive: item.subject ?? "" })),
    ...drives.flatMap(({ id, view }) => (view?.reviews ?? []).map((item) => ({ ...item, drive: id }))),
  ]);
  const openQuestions = questions.filter(({ openFor }) => openFor.length);
  const totals = Object.fromEntries(
    Object.keys(own.counts).map((name) => [
      name,
      sum([own, ...views].map(({ counts }) => counts[name as keyof typeof counts])),
    ]),
  );
  const unsigned = openQuestions.filter(({ blocking }) => blocking).length;
  return {
    ...own,
    counts: {
      ...own.counts,
      ...totals,
      unsigned,
      open: openQuestions.length,
      signedOff: questions.length - openQuestions.length,
    },
    signers: [...new Set([own, ...views].flatMap(({ signers }) => signers))],
    drives: rows,
    chains: chainsOf(machine, (id) => rows.find((row) => row.id === id)?.verdict),
    configChanges: [...new Set([own, ...views].flatMap(({ config }) => config?.changes ?? []))],
    reviews: questions,
    reviewTopics: byTopic(questions),
    openReviews: openQuestions,
    parts: addedUp(drives.map(({ id, checked: design }) => ({ title: id, parts: partsToAdd(design?.examination) }))),
    stockLists: grouped(views, ({ stock }) => (stock?.source ? [stock.source] : [])).map(([, [{ stock }]]) => ({
      stock,
    })),
    sources: worksIn([...own.findings, ...questions].map(({ shortSource }) => shortSource)),
  };
}
