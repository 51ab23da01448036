import { isTable } from "../input/kinds.js";
import type { Starter } from "../page/starters.js";
import type { DocumentKind, Preview } from "../page/types.js";
import { askForSignoffs, askForWaiver } from "./approvals.js";
import { isBrief } from "./design-text.js";
import { byId } from "./dom.js";
import { download, openReport, share } from "./downloads.js";
import type { Editor } from "./editor/editor.js";
import { say } from "./editor/notes.js";
import { type Pane, showPane } from "./editor/text-box.js";
import { showMargins } from "./margins.js";
import type { Opener } from "./opening.js";
import { showRepairs } from "./repairs.js";
import { showRules } from "./rule-browser.js";
import { settingsFrom } from "./settings.js";
import type { Workspace } from "./workspace.js";

/** What the page's buttons, links and keys do. A button or a link names its action in `data-act`. */

export interface PageParts {
  workspace: Workspace;
  editor: Editor;
  opener: Opener;
  showStart(): void;
}

type Action = (data: DOMStringMap, control: HTMLElement) => unknown;

function actionsOf({ workspace, editor, opener, showStart }: PageParts): Record<string, Action> {
  const { design, results } = editor;
  /** These point into the result that is on show, so they do nothing while that is out of date. */
  const onResult =
    (act: (data: DOMStringMap, preview: Preview) => unknown): Action =>
    (data) =>
      results.preview && act(data, results.preview);
  return {
    new: showStart,
    start: ({ starter }) =>
      opener.starter(
        starter as Starter,
        byId<HTMLSelectElement>("start-units").value === "imperial" ? "imperial" : "metric",
      ),
    example: ({ example = "" }) => opener.example(example),
    paste: () => opener.blank(),
    pane: ({ pane }) => showPane(pane as Pane),
    undo: () => design.step("undo"),
    redo: () => design.step("redo"),
    reverse: () => editor.arrange({ kind: "reverse" }),
    go: ({ field = "", line }) => editor.goTo(field, Number(line) || undefined),
    // A sign-off must carry the fingerprint of the text as it is now.
    sign: () =>
      results.whenCurrent((preview) => preview.fingerprint && askForSignoffs(preview, workspace.current, design.edit)),
    suggest: () => results.whenCurrent(() => byId("repairs") && void showRepairs(workspace.current, editor)),
    margins: onResult(() => showMargins(workspace.current, editor)),
    waive: onResult((data, preview) => askForWaiver(data, preview, workspace.current, design.edit)),
    pick: onResult(({ candidate }, { candidates }) => opener.sized(candidates?.designs[Number(candidate)] ?? {})),
    "open-row": onResult(({ row = "" }, { rows }) => opener.row(rows?.[row] ?? {}, row)),
    "search-again": () => editor.restart(),
    "skip-questions": () => {
      workspace.current.skipsQuestions = true;
      editor.restart();
    },
    rules: (_, link) =>
      showRules(new URL((link as HTMLAnchorElement).href).searchParams, workspace.current.settings.profile),
    share: () => share(workspace.current),
    report: () => openReport(workspace),
    download: ({ kind, all }) => {
      byId("download-menu").hidePopover();
      const designs = all ? workspace.designs.filter((each) => !isBrief(each)) : [workspace.current];
      return download(kind as DocumentKind | "design" | "defaults", designs, workspace);
    },
  };
}

function listenForFiles(opener: Opener): void {
  const picker = byId<HTMLInputElement>("files");
  picker.addEventListener("change", () => {
    void opener.files([...(picker.files ?? [])]);
    picker.value = "";
  });
  document.addEventListener("paste", ({ clipboardData }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    if (!byId("start").hidden && isTable(text)) opener.given({ name: "", text, settings: settingsFrom() });
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") void opener.files([...event.dataTransfer.files]);
    });
  }
}

export function listenForActions(parts: PageParts): void {
  const { workspace, editor, opener } = parts;
  const actions = actionsOf(parts);
  document.addEventListener("click", async (event) => {
    const target = event.target as Element;
    // A dialog in which nothing is typed closes at a click beside it.
    if (target.matches("dialog.light")) (target as HTMLDialogElement).close();
    const control = target.closest<HTMLElement>("[data-act]");
    if (!control) return;
    event.preventDefault();
    try {
      await actions[control.dataset.act ?? ""]?.(control.dataset, control);
    } catch (error) {
      say("trouble", (error as Error).message);
    }
  });

  document.addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    // What is typed in these is not yet in the design, so the browser's own undo serves.
    const isDraft = (event.target as Element).closest("dialog, .question input, #repair-limits");
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || isDraft || byId("editor").hidden) return;
    event.preventDefault();
    editor.design.step(key === "y" || event.shiftKey ? "redo" : "undo");
  });
  document.addEventListener("focusout", () => workspace.history.endTyping());
  listenForFiles(opener);
}
