import { askForSignoffs, askForWaiver } from "./approvals.js";
import { Bench } from "./bench.js";
import { byId } from "./dom.js";
import { download, openReport } from "./downloads.js";
import type { FormModel, Preview } from "./protocol.js";
import { showRepairs } from "./repairs.js";
import { bodyWith, post, SETTINGS } from "./requests.js";
import { isBrief, parsed } from "./spec-text.js";
import { showTabs } from "./tabs.js";
import { type Pane, showPane } from "./text-box.js";
import { type Spec, Workspace } from "./workspace.js";

/** Puts the live page in place of the plain form. If this never runs, the plain form still works. */

const model = (await (await fetch("form.json")).json()) as FormModel;
// Text may have come with the page, or been typed before this ran.
const arrived = byId<HTMLTextAreaElement>("spec").value;
byId("plain").replaceWith(byId<HTMLTemplateElement>("live").content);
document.body.classList.add("live");

const workspace = new Workspace();
const bench = new Bench(model, workspace, { changed, start });

function changed(): void {
  byId("unsaved").hidden = workspace.save();
  showTabs(workspace, showCurrent);
}

function showView(view: "start" | "bench"): void {
  byId("start").hidden = view !== "start";
  byId("bench").hidden = view !== "bench";
  byId("downloads").hidden = view !== "bench";
  if (view === "start") bench.results.outdate();
  changed();
}

function showCurrent(): void {
  showView(workspace.specs.length ? "bench" : "start");
  if (workspace.specs.length) bench.open();
}

function open(specs: Spec[], pane: Pane): void {
  byId("upload-errors").textContent = "";
  workspace.open(specs);
  showPane(pane);
  showCurrent();
}

function start(starter: string): void {
  const text = model.starters[starter] ?? "";
  open([{ name: "", text, pristine: true, brief: starter === "brief" }], text ? "form" : "text");
  // On a phone, the keyboard would cover the drawing.
  if (matchMedia("(pointer: coarse)").matches) return;
  (text ? byId("guided").querySelector<HTMLElement>(".section[open] input") : byId("spec"))?.focus({
    preventScroll: true,
  });
}

const previewsOf = async (sources: (Spec | File)[]): Promise<Preview[]> =>
  (await post("preview", bodyWith(sources))).json();

async function upload(files: File[]): Promise<void> {
  const previews = await previewsOf(files);
  const readable = previews.filter(({ text }) => text).map(({ name, text, verdict }) => ({ name, text, verdict }));
  if (readable.length) open(readable, "result");
  byId("upload-errors").textContent = previews
    .flatMap(({ name, text, errors, assumed }) =>
      text ? (assumed ? `${name}: ${assumed}` : []) : `${name}: ${errors[0]?.message}`,
    )
    .join("\n");
}

/** A tab's verdict holds only for the settings and the rules under which it was given. */
async function judgeOthers(): Promise<void> {
  const others = workspace.specs.filter((spec) => spec !== workspace.current && !isBrief(spec, parsed(spec)));
  for (const spec of others) spec.verdict = undefined;
  changed();
  for (const spec of others) {
    const [preview] = await previewsOf([spec]).catch(() => []);
    if (spec !== workspace.current) spec.verdict = preview?.verdict;
    changed();
  }
}

function uploadFiles(files: FileList | null | undefined): void {
  if (!files?.length) return;
  upload([...files]).catch((error: Error) => {
    byId("upload-errors").textContent = `Nothing was opened. ${error.message}`;
  });
}

/** What a button or a link does, by its `data-act`. */
const ACTIONS: Record<string, (data: DOMStringMap) => void> = {
  new: () => showView("start"),
  start: ({ starter = "" }) => start(starter),
  pane: ({ pane }) => showPane(pane as Pane),
  undo: () => bench.step("undo"),
  redo: () => bench.step("redo"),
  reverse: () => bench.arrange({ kind: "reverse" }),
  go: ({ field = "", line }) => bench.goTo(field, Number(line) || undefined),
  // A sign-off must carry the fingerprint of the text as it is now.
  sign: () => bench.results.whenCurrent((preview) => preview.fingerprint && askForSignoffs(preview, bench.edit)),
  suggest: () => bench.results.whenCurrent(() => byId("repairs") && void showRepairs(workspace.current, bench)),
  report: () => openReport(workspace.current),
  download: ({ kind = "", all }) => {
    byId("download-menu").hidePopover();
    const drives = workspace.specs.filter((spec) => !isBrief(spec, parsed(spec)));
    download(kind, all ? drives : [workspace.current]).catch((error: Error) => {
      byId("trouble").textContent = error.message;
    });
  },
};

/** These point into the result that is on show, so they do nothing while that is out of date. */
const ACTIONS_ON_RESULT: Record<string, (data: DOMStringMap, preview: Preview) => void> = {
  waive: (data, preview) => askForWaiver(data, preview, bench.edit),
  pick: ({ candidate }, { candidates }) => {
    const { wantsTensioner } = bench;
    open([{ name: "", text: candidates?.texts[Number(candidate)] ?? "" }], "result");
    if (wantsTensioner) bench.addTensioner();
  },
};

document.addEventListener("click", (event) => {
  const target = event.target as Element;
  // A small dialog closes at a click beside it.
  if (target === byId("add-dialog")) (target as HTMLDialogElement).close();
  const { dataset } = target.closest<HTMLElement>("[data-act]") ?? {};
  if (!dataset?.act) return;
  event.preventDefault();
  ACTIONS[dataset.act]?.(dataset);
  if (bench.results.preview) ACTIONS_ON_RESULT[dataset.act]?.(dataset, bench.results.preview);
});

document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  // What is typed in these is not yet in the spec, so the browser's own undo serves.
  const isDraft = (event.target as Element).closest("dialog, .question input, #repair-limits");
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isDraft || byId("bench").hidden) return;
  event.preventDefault();
  bench.step(key === "y" || event.shiftKey ? "redo" : "undo");
});

document.addEventListener("focusout", () => workspace.history.endTyping());

byId("files").addEventListener("change", ({ target }) => {
  const picker = target as HTMLInputElement;
  uploadFiles(picker.files);
  picker.value = "";
});

for (const setting of SETTINGS) {
  const choice = byId<HTMLSelectElement>(setting);
  // Text that came with the page brought its own settings.
  if (!choice.disabled && !arrived.trim()) choice.value = workspace.settings[setting] ?? choice.value;
  workspace.settings[setting] = choice.value;
  choice.addEventListener("change", () => {
    workspace.settings[setting] = choice.value;
    bench.restart();
    void judgeOthers();
  });
}

for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") uploadFiles(event.dataTransfer.files);
  });
}

showPane("form");
if (arrived.trim() && !workspace.specs.some(({ text }) => text.replaceAll("\r\n", "\n") === arrived))
  open([{ name: "", text: arrived }], "result");
else showCurrent();
void judgeOthers();
