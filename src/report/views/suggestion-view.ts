import type { Valid } from "../../check.js";
import type { Suggestions } from "../../suggest/types.js";
import { findingView } from "./finding-view.js";

export function suggestionsView(found: Suggestions, checked: Valid) {
  const { name, file } = checked.result;
  return {
    ...found,
    title: name ?? file ?? "The design",
    anyUnlisted: found.suggestions.some(({ unlisted }) => unlisted.length),
    suggestions: found.suggestions.map(({ summary, changes, margins, warnings, unlisted }, index) => ({
      number: index + 1,
      summary,
      changes,
      margins: margins.map((finding) => findingView(finding, checked, "")),
      warnings,
      unlisted,
    })),
  };
}
