import { askForApproval } from "./approvals.js";
import { byId, reveal } from "./dom.js";
import { Editor } from "./editor.js";
import type { FormModel, Preview } from "./protocol.js";
import { showRepairs } from "./repairs.js";
import { bodyWith, post, saveAs } from "./requests.js";
import { Results } from "./results.js";
import { syntaxIn } from "./spec-text.js";
import { showTabs } from "./tabs.js";
import { type Spec, Workspace } from "./workspace.js";

/** Turns the plain form into the live page. If this never runs, the plain form still works. */

const model = (await (await fetch("form.json")).json()) as FormModel;
const workspace = new Workspace();

function say(message: string): void {
  byId("trouble").textContent = message;
}

function save(): void {
  byId("unsaved").hidden = workspace.save();
}

const results = new Results({
  trouble: say,
  shown(spec, { verdict, errors }) {
    spec.verdict = verdict;
    save();
    editor.showErrors(errors);
    showTabs(workspace, showCurrent);
    Object.assign(byId("live-verdict"), { textContent: verdict, className: `badge ${verdict}` });
  },
});

function recheck(pause?: number): void {
  save();
  Object.assign(byId("live-verdict"), { textContent: "checking", className: "badge" });
  results.refresh(workspace.current, pause);
}

const editor = new Editor(model, workspace, { changed: recheck, start, failed: say });

function showCurrent(): void {
  editor.show();
  showTabs(workspace, showCurrent);
  recheck(0);
}

function open(specs: Spec[]): void {
  workspace.open(specs);
  showCurrent();
}

function start(example: string): void {
  const { text = "" } = model.examples.find(({ id }) => id === example) ?? {};
  open([{ name: "", text, pristine: true }]);
}

async function upload(files: File[]): Promise<void> {
  const previews = (await (await post("preview", bodyWith(files))).json()) as Preview[];
  const readable = previews.filter(({ text }) => text);
  if (readable.length) open(readable.map(({ name, text, verdict }) => ({ name, text, verdict })));
  byId("upload-errors").textContent = previews
    .flatMap(({ name, text, errors }) => (text ? [] : `${name}: ${errors[0]?.message}`))
    .join("\n");
}

function uploadFiles(files: FileList | null | undefined): void {
  if (!files?.length) return;
  upload([...files]).catch((error: Error) => {
    byId("upload-errors").textContent = `Nothing was opened. ${error.message}`;
  });
}

async function download(kind: string, specs: Spec[]): Promise<void> {
  const { current } = workspace;
  const stem = specs.length > 1 ? "designs" : current.name.replace(/(\.belt)?\.[^.]*$/, "") || "design";
  // The spec is saved from here, so that it can be had while the server is away.
  if (kind === "spec") return saveAs(new Blob([current.text]), `${stem}.belt.${syntaxIn(current)}`);
  const body = bodyWith(specs);
  body.set("download", kind);
  saveAs(await (await post(".", body)).blob(), `${stem}-${kind}.html`);
}

function actOnResult({ dataset }: HTMLElement): void {
  if (dataset.field !== undefined) editor.goTo(dataset.field, Number(dataset.line) || undefined);
  // A sign-off must carry the fingerprint of the text as it is now.
  if (!results.preview) return;
  if (dataset.approve === "waivers" || dataset.approve === "signoffs")
    askForApproval(dataset.approve, dataset, results.preview.fingerprint, editor);
  if ("suggest" in dataset) void showRepairs(workspace.current, editor);
}

byId("results").addEventListener("click", (event) => {
  const target = event.target as Element;
  const action = target.closest<HTMLElement>("[data-field], [data-approve], [data-suggest]");
  const anchor = !action && byId(target.closest("a[href^='#']")?.getAttribute("href")?.slice(1) ?? "");
  if (action || anchor) event.preventDefault();
  if (action) actOnResult(action);
  else if (anchor) reveal(Object.assign(anchor, { tabIndex: -1 }));
});

byId("plain").addEventListener("submit", (event) => {
  event.preventDefault();
  const button = event.submitter as HTMLButtonElement | null;
  if (button?.name === "download")
    download(button.value, button.id === "download-all" ? workspace.specs : [workspace.current]).catch((error: Error) =>
      say(error.message),
    );
});

byId("files").addEventListener("change", ({ target }) => {
  const picker = target as HTMLInputElement;
  uploadFiles(picker.files);
  picker.value = "";
});

byId("example").addEventListener("change", ({ target }) => {
  const picker = target as HTMLSelectElement;
  if (picker.value) start(picker.value);
  picker.value = "";
});

for (const setting of ["failOn", "units"]) byId(setting).addEventListener("change", () => recheck(0));

for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") uploadFiles(event.dataTransfer.files);
  });
}

// Text may have come with the page, or been typed before this ran.
const arrived = byId<HTMLTextAreaElement>("spec").value;
document.body.classList.add("live");
if (arrived.trim() && !workspace.specs.some(({ text }) => text.replaceAll("\r\n", "\n") === arrived))
  open([{ name: "", text: arrived }]);
else if (workspace.specs.length) showCurrent();
else start("synchronous");
