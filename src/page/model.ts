import { FAMILIES, USUAL_FAMILY } from "../belts/families.js";
import { baseDesign } from "../engine/load/examples.js";
import { PROFILES } from "../engine/load/profiles.js";
import { WHOLE_DESIGN } from "../engine/result/notices.js";
import { BELT_TYPES } from "../input/schema/fields.js";
import { jsonText } from "../report/templating/escape.js";
import { shippedNames } from "../tables/shipped.js";
import type { Checker } from "./checker.js";
import type { PageModel } from "./types.js";

/** The bases of the rules' examples serve as the page's. Those of the belt types come first. */
export function examples(): { id: string; name: string; text: string }[] {
  return [...new Set([...BELT_TYPES, ...shippedNames("bases")])].map((id) => {
    const design = baseDesign(id);
    // One field a line suits the narrow text box.
    return { id, name: design.name ?? id, text: jsonText(design) };
  });
}

export function pageModel(checker: Checker): PageModel {
  const { catalogue, profile, rules } = checker.rulesetFor();
  const products = Object.values(FAMILIES).flatMap(({ products: kind, ...family }) =>
    kind ? { ...family, kind, names: catalogue(kind).names } : [],
  );
  return {
    products: Object.fromEntries(
      products.map(({ type, kind, names }) => [type, kind.custom ? [...names, "custom"] : names]),
    ),
    metricSections: products.flatMap(({ names, isSoldInMillimetres }) =>
      names.filter((name) => isSoldInMillimetres?.(name, catalogue)),
    ),
    usualBelt: USUAL_FAMILY.type,
    ruleTitles: {
      ...Object.fromEntries(rules.values().map(({ id, file }) => [id, file.title])),
      [WHOLE_DESIGN]: "The whole design",
    },
    examples: Object.fromEntries(examples().map(({ id, text }) => [id, text])),
    profiles: PROFILES,
    profile,
    profileIsFixed: checker.profileIsFixed,
  };
}
