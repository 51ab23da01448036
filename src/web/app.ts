import { listenForActions } from "./actions.js";
import { byId } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { showPane } from "./editor/text-box.js";
import { Opener } from "./opening.js";
import { SETTINGS, settingsOnShow } from "./settings.js";
import { remember, remembered, watchStorage } from "./storage.js";
import { Tabs } from "./tabs.js";
import { Workspace } from "./workspace.js";

/** Puts the live page in place of the plain form. If this never runs, the plain form still works. */

// Text may have come with the plain form, or been typed before this ran.
const typed = byId<HTMLTextAreaElement>("design-text")?.value ?? "";
const defaults = byId<HTMLTextAreaElement>("defaults-text")?.value || undefined;
const arrived = typed.trim() ? { name: "", text: typed, settings: settingsOnShow(), defaults } : undefined;
byId("plain").replaceWith(byId<HTMLTemplateElement>("live").content);
document.body.classList.add("live");

const workspace = new Workspace();
const opener = new Opener(workspace, showCurrent);
const tabs = new Tabs(workspace, showCurrent);
const editor = new Editor(workspace, {
  changed,
  changeBeltType: (type) => opener.withBeltType(workspace.current, type),
});

function changed(): void {
  byId("unsaved").hidden = workspace.save();
  tabs.show();
}

function showView(view: "start" | "editor"): void {
  byId("start").hidden = view !== "start";
  for (const id of ["editor", "downloads", "share"]) byId(id).hidden = view !== "editor";
  if (view === "start") editor.close();
  else editor.open();
  changed();
}

function showCurrent(): void {
  showView(workspace.designs.length ? "editor" : "start");
}

watchStorage((closed) => {
  const [before, state] = [workspace.current, workspace.stateOf(workspace.current)];
  workspace.readStorage(closed);
  const { current } = workspace;
  if (byId("editor").hidden || (current === before && workspace.stateOf(current) === state)) return tabs.show();
  // What a dialog asks about is no longer there.
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  if (current === before) editor.restart();
  else showCurrent();
});

addEventListener("beforeunload", (event) => workspace.save() || event.preventDefault());
addEventListener("hashchange", () => void opener.link());

for (const setting of SETTINGS) {
  byId(setting).addEventListener("change", () => {
    workspace.current.settings = settingsOnShow();
    editor.restart();
  });
}

const startUnits = byId<HTMLSelectElement>("start-units");
startUnits.value = remembered("units") ?? startUnits.value;
startUnits.addEventListener("change", () => remember("units", startUnits.value));

listenForActions({ workspace, editor, opener, showStart: () => showView("start") });
showPane("form");
if (arrived) opener.given(arrived);
else showCurrent();
void opener.link();
