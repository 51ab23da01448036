import { FAMILIES } from "../belts/families.js";

/** The file of the package that `init` prints, for each kind of starter. */
export const STARTERS: Record<string, string> = {
  ...Object.fromEntries(
    Object.values(FAMILIES).flatMap(({ starters }) =>
      Object.entries(starters).map(([kind, base]) => [kind, `rules/bases/${base}.json`]),
    ),
  ),
  brief: "templates/starters/brief.json",
  table: "templates/starters/table.csv",
};
