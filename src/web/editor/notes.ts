import { byId } from "../dom.js";

/** The first two stand above the whole page, and the others lie over the drawing. With no message, the line is cleared. */
export function say(id: "trouble" | "upload-errors" | "note" | "problem", message = ""): void {
  if (byId(id).textContent !== message) byId(id).textContent = message;
}
