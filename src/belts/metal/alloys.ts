import schema from "../../../schemas/alloy.schema.json" with { type: "json" };
import type { Alloy } from "../../generated/alloy.js";
import validate from "../../generated/validate-alloy.js";
import { didYouMean } from "../../input/nearest.js";
import { quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import { unlessRising } from "../../tables/audit.js";
import type { Catalogue, TableKind } from "../../tables/catalogue.js";

export const ALLOYS: TableKind<Alloy> = {
  key: "alloys",
  folder: "alloys",
  noun: "Alloy",
  schema,
  validate,
  audit: (alloy) => unlessRising(alloy, "hotYield", "temperature"),
  custom: true,
};

export function alloyNamed(written: string, catalogue: Catalogue): string {
  const names = [...catalogue(ALLOYS).names, "custom"];
  const alloy = knownSpelling(written, names);
  if (alloy) return alloy;
  throw new Unreadable(
    `Unknown alloy ${quote(written)}.${didYouMean(written, names)} Use one of: ${names.join(", ")}.`,
  );
}
