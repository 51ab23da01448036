import { downloadName, kindOfText } from "../page/download-name.js";
import type { DesignText, DocumentKind } from "../page/types.js";
import type { Piece } from "../report/formats/report.js";
import { jsonText } from "../report/templating/escape.js";
import { holdsMachine, parsed, titleOf } from "./design-text.js";
import { byId, element } from "./dom.js";
import { marginsAreShown } from "./margins.js";
import { linkTo } from "./share.js";
import { ask } from "./worker-client.js";
import type { OpenDesign, Workspace } from "./workspace.js";

/** The ways in which a design leaves the page. */

/** In ms: long enough for the browser to have read it. */
const KEPT_FOR = 30_000;

function saveAs(content: Piece[], name: string): void {
  const href = URL.createObjectURL(new Blob(content as BlobPart[], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
}

export async function download(
  kind: DocumentKind | "design" | "defaults",
  designs: OpenDesign[],
  workspace: Workspace,
): Promise<void> {
  const [first, another] = designs;
  if (!first) return;
  if (kind === "design")
    return saveAs([first.text], downloadName(titleOf(first), kindOfText(first.text, first.name), holdsMachine(first)));
  if (kind === "defaults")
    return saveAs(
      [jsonText(parsed({ name: "", text: first.defaults ?? "" }) ?? {})],
      downloadName(titleOf(first), kind),
    );
  saveAs(
    await ask("document", {
      kind,
      designs: designs.map((design) => workspace.toCheck(design)),
      margins: marginsAreShown(),
    }),
    downloadName(another ? "designs" : titleOf(first), kind),
  );
}

/** In a browser tab of its own, to read or to print. Its address is never revoked, so that the tab can be reloaded. */
export async function openReport(workspace: Workspace): Promise<void> {
  const design = workspace.current;
  const html = await ask("document", {
    kind: "report",
    designs: [workspace.toCheck(design)],
    margins: marginsAreShown(),
  });
  const tab = open(URL.createObjectURL(new Blob(html as BlobPart[], { type: "text/html" })));
  // The browser may block new tabs.
  if (!tab) saveAs(html, downloadName(titleOf(design), "report"));
}

export async function share(design: DesignText): Promise<void> {
  const link = byId<HTMLInputElement>("share-link");
  link.value = await linkTo(design);
  // A page on plain HTTP has no clipboard, and the user may have refused it.
  const copied = await navigator.clipboard?.writeText(link.value).then(
    () => true,
    () => false,
  );
  byId("share-title").textContent = copied ? "The link is copied" : "Copy this link";
  byId("share-file").hidden = location.protocol !== "file:";
  byId<HTMLDialogElement>("share-dialog").showModal();
  link.select();
}
