import { findMargins, showing } from "../margins/margins.js";
import { jsonText } from "../report/templating/escape.js";
import { render } from "../report/templating/render.js";
import { designView } from "../report/views/design-view.js";
import { EXIT } from "./exit.js";
import { type CheckFlags, FileChecker } from "./inputs.js";
import { print, terminal } from "./terminal.js";

interface Flags extends CheckFlags {
  format?: "text" | "json";
  field?: string[];
}

export async function runMargins(file: string, flags: Flags): Promise<number> {
  const checked = await new FileChecker(flags).checkValid(file);
  const found = await findMargins(checked, flags.field);
  await print(
    flags.format === "json"
      ? jsonText(found)
      : await render("text", "margins", designView(showing(checked, found), { full: false }), terminal()),
  );
  return EXIT[found.verdict];
}
