import type { Valid } from "../../check.js";
import type { FieldChange, Suggestions } from "../../search/types.js";
import { spelledOut } from "../../suggest/apply.js";
import { findingView } from "./finding-view.js";
import { shippedChangesNote } from "./shipped-changes.js";

/** A repair spells a designation out. What is shown is how the belt differs, not how it is written. */
function inSubstance(changes: FieldChange[], { examination }: Valid): FieldChange[] {
  if (!changes.some(({ path }) => path === "belt.designation")) return changes;
  const before = spelledOut(examination.drive);
  return changes
    .map((change) =>
      change.path in before ? { ...change, old: (before[change.path] ?? null) as FieldChange["old"] } : change,
    )
    .filter((change) => change.old !== change.new);
}

export function suggestionsView(found: Suggestions, checked: Valid) {
  const { name, file } = checked.result;
  return {
    ...found,
    title: name ?? file ?? "The design",
    shippedChanges: shippedChangesNote(checked.result),
    suggestions: found.suggestions.map(({ summary, changes, margins, warnings, unlisted, notes }, index) => ({
      number: index + 1,
      summary,
      changes: inSubstance(changes, checked),
      margins: margins.map((finding) => findingView(finding, checked, "")),
      warnings,
      unlisted,
      notes,
    })),
  };
}
