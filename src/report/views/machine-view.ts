import type { Checked, MachineExamination } from "../../check.js";
import figures from "../../generated/figure-files.js";
import { leastBy, sum } from "../../mechanics/numeric.js";
import { chainsOf, ratiosOf } from "./chain-view.js";
import { byTopic, type DesignView, designView, type ViewOptions } from "./design-view.js";
import type { FindingView } from "./finding-view.js";
import { grouped } from "./grouped.js";
import { worksIn } from "./sources.js";

interface ViewedDrive {
  id: string;
  checked?: Checked;
  view?: DesignView;
  /** The document has its design's pages. */
  isShown: boolean;
}

const idsOf = (entries: { drive: string }[]): string[] => [...new Set(entries.map(({ drive }) => drive))];

/** The worst error that stands, or else the check of load, speed or life that has the least room. */
function governing({ checked, view }: ViewedDrive) {
  const { findings = [] } = checked?.result ?? {};
  const measured = (view?.findings ?? []).flatMap((finding, index) => {
    const { margin } = findings[index] ?? {};
    const { governingTopics, neverGoverning } = figures.machine;
    const isOfLoad = governingTopics.includes(finding.topic ?? "") && !neverGoverning.includes(finding.rule);
    const counts = finding.status !== "pass" || isOfLoad;
    return margin !== undefined && finding.severity === "error" && counts ? { finding, margin } : [];
  });
  if (!measured.length) return undefined;
  const { title, measure, status } = leastBy(measured, ({ margin }) => margin).finding;
  return { title, text: measure?.margin ?? "100 % margin or more", waived: status === "waived" };
}

function rowOf(drive: ViewedDrive) {
  const { id, checked, view, isShown } = drive;
  return {
    id,
    anchor: isShown ? view?.anchor : undefined,
    name: view?.name,
    file: view?.file,
    revision: view?.revision,
    verdict: view?.verdict ?? "invalid",
    profile: view?.profile,
    fingerprint: view?.fingerprint,
    belt: view?.keyFigures.find(({ label }) => label === "Belt")?.text,
    ratios: checked?.examination ? ratiosOf(checked.examination.drive) : [],
    governing: governing(drive),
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

/** Each question once. Its wording, and its answer, stand once for all the drives that have the same. */
function questionsOf(items: (FindingView & { drive: string })[]) {
  return grouped(items, ({ rule }) => [rule]).map(([, alike]) => {
    const open = alike.filter(({ status }) => status !== "signed-off");
    const wordings = grouped(alike, ({ message, missing }) => [JSON.stringify([message, missing])]);
    const answers = grouped(alike, ({ signoff }) => (signoff ? [JSON.stringify(signoff)] : []));
    return {
      ...(open[0] ?? alike[0]),
      subject: undefined,
      drives: idsOf(alike),
      openFor: idsOf(open),
      wording: wordings
        .map(([, same]) => (wordings.length > 1 ? `For ${idsOf(same).join(", ")}: ` : "") + same[0].message)
        .join(" "),
      wordings: wordings.map(([, same]) => ({ ...same[0], drives: wordings.length > 1 ? idsOf(same) : [] })),
      answers: answers.map(([, same]) => ({
        signoff: same[0].signoff,
        drives: same.length < alike.length ? idsOf(same) : [],
      })),
    };
  });
}

/** Equal parts make one line, whichever drives they are for. */
function partsList(drives: ViewedDrive[]) {
  const parts = drives.flatMap(({ id, view }) =>
    (view?.parts ?? []).map((part) => ({ ...part, use: part.id ? `${id} (${part.id})` : id })),
  );
  return grouped(parts, ({ kind, designation, sizes, listed }) => [JSON.stringify([kind, designation, sizes, listed])])
    .map(([, same]) => ({
      ...same[0],
      total: sum(same.map(({ quantity }) => quantity)),
      uses: same.map(({ use }) => use),
    }))
    .sort((a, b) => Number(b.kind === "belt") - Number(a.kind === "belt"));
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
  const questions = questionsOf([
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
    drives: drives.map(rowOf),
    chains: chainsOf(machine),
    configChanges: [...new Set([own, ...views].flatMap(({ config }) => config?.changes ?? []))],
    reviews: questions,
    reviewTopics: byTopic(questions),
    openReviews: openQuestions,
    parts: partsList(drives),
    stockLists: grouped(views, ({ stock }) => (stock?.source ? [stock.source] : [])).map(([, [{ stock }]]) => ({
      stock,
    })),
    sources: worksIn([...own.findings, ...questions].map(({ shortSource }) => shortSource)),
  };
}
