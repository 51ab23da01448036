import { byId } from "./dom.js";
import type { Spec } from "./workspace.js";

const TIMEOUT = 30_000;
export const SETTINGS = ["profile", "failOn", "units"];

/** The server answered, and said no. Any other error means that it could not be reached. */
export class Refused extends Error {}

export function settings(): FormData {
  const body = new FormData();
  for (const name of SETTINGS) body.set(name, byId<HTMLSelectElement>(name).value);
  return body;
}

/** Specs go as files, since a form's text field would change their line ends. */
export function bodyWith(sources: (Spec | File)[]): FormData {
  const body = settings();
  for (const source of sources)
    body.append("files", source instanceof File ? source : new File([source.text], source.name || "design"));
  return body;
}

export async function post(path: string, body: FormData, unless?: AbortSignal): Promise<Response> {
  const signal = AbortSignal.any([AbortSignal.timeout(TIMEOUT), ...(unless ? [unless] : [])]);
  const response = await fetch(path, { method: "POST", body, signal, headers: { Accept: "application/json" } });
  if (response.ok) return response;
  const answer = await response.json().catch(() => undefined);
  if (!answer && response.status >= 500) throw new Error("The server cannot be reached.");
  throw new Refused(answer?.error?.message ?? `The server refused the request (${response.status}).`);
}

export function saveAs(content: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TIMEOUT);
}
