import type { Valid } from "../../check.js";
import { spelledOut } from "../../suggest/apply.js";
import type { Change, Suggestions } from "../../suggest/types.js";
import { findingView } from "./finding-view.js";

/** A repair spells a designation out. What is shown is how the belt differs, not how it is written. */
function inSubstance(changes: Change[], { examination }: Valid): Change[] {
  if (!changes.some(({ path }) => path === "belt.designation")) return changes;
  const before = spelledOut(examination.drive);
  return changes
    .map((change) =>
      change.path in before ? { ...change, old: (before[change.path] ?? null) as Change["old"] } : change,
    )
    .filter((change) => change.old !== change.new);
}

export function suggestionsView(found: Suggestions, checked: Valid) {
  const { name, file } = checked.result;
  return {
    ...found,
    title: name ?? file ?? "The design",
    anyUnlisted: found.suggestions.some(({ unlisted }) => unlisted.length),
    suggestions: found.suggestions.map(({ summary, changes, margins, warnings, unlisted }, index) => ({
      number: index + 1,
      summary,
      changes: inSubstance(changes, checked),
      margins: margins.map((finding) => findingView(finding, checked, "")),
      warnings,
      unlisted,
    })),
  };
}
