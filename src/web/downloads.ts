import { element } from "./dom.js";
import { bodyWith, post, saveAs, settings } from "./requests.js";
import { stemOf, syntaxIn } from "./spec-text.js";
import type { Spec } from "./workspace.js";

const ENDINGS: Record<string, string> = { dxf: ".dxf", svg: ".svg" };

export async function download(kind: string, specs: Spec[]): Promise<void> {
  const [first = { name: "", text: "" }] = specs;
  const stem = specs.length > 1 ? "designs" : stemOf(first) || "design";
  // The spec is saved from here, so that it can be had while the server is away.
  if (kind === "spec") return saveAs(new Blob([first.text]), `${stem}.belt.${syntaxIn(first)}`);
  const body = bodyWith(
    specs.length > 1 ? specs.map((spec, index) => ({ ...spec, name: spec.name || `design ${index + 1}` })) : specs,
  );
  body.set("download", kind);
  saveAs(await (await post(".", body)).blob(), stem + (ENDINGS[kind] ?? `-${kind}.html`));
}

/** As a page of its own, to read or to print. */
export function openReport({ name, text }: Spec): void {
  const fields = [...settings(), ["name", name], ["spec", text], ["download", "view"]];
  const form = element(
    "form",
    { method: "post", action: ".", enctype: "multipart/form-data", target: "_blank", hidden: true },
    ...fields.map(([field, value]) => element("textarea", { name: String(field), value: String(value) })),
  );
  document.body.append(form);
  form.submit();
  form.remove();
}
