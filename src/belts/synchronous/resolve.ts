import type { Section } from "../../generated/section.js";
import { quote, Unreadable } from "../../input/problem.js";
import { type BeltResolver, millimetres, PITCH_ROUNDING } from "../resolver.js";
import { type Designation, parseDesignation, parseSection, productNamed } from "./designation.js";
import type { NamedSection } from "./section-name.js";
import { isPolyChain, listedSection, SECTIONS, type Sections, sectionFor } from "./sections.js";
import { sameWidth } from "./stock.js";

/** Room for a figure that was converted between units and rounded, in mm. */
const PITCH_SIZE_ROUNDING = 0.005;

function noted(resolver: BeltResolver, { section, assumed }: NamedSection): string {
  if (assumed) resolver.assumed["belt.section"] = "gt2";
  return section;
}

function teethIn(sections: Sections, { section, length }: Designation, source: string): number | undefined {
  if (length === undefined) return undefined;
  const { pitch } = sections.get(section);
  const teeth = Math.round(length / pitch);
  if (Math.abs(length / pitch - teeth) <= PITCH_ROUNDING && teeth > 0) return teeth;
  throw new Unreadable(
    `${source} means ${millimetres(length)}, which is no whole number of ${millimetres(pitch)} pitches. Check the designation.`,
  );
}

function settleProduct(resolver: BeltResolver, designation: Designation, source: string): void {
  const { generation, material, width } = resolver.design.belt;
  const product = productNamed(designation, resolver.catalogue(SECTIONS), width);
  const statesPolyChain = isPolyChain({ generation });
  if (product === "rubber" && statesPolyChain)
    resolver.clash(source, "generation", "a rubber belt, since Poly Chain is not made in that width", generation);
  if (product === "either" && !generation && material !== "neoprene")
    resolver.assumed["belt.generation"] = "rubberOrPolyChain";
  if (product !== "poly-chain" || statesPolyChain) return;
  const sign = designation.saysPolyChain ? "" : ", since it has the pitch first and a width that only Poly Chain has";
  const meant = `a urethane belt of the generation "poly-chain"${sign}`;
  if (generation) resolver.clash(source, "generation", meant, generation);
  else if (material === "neoprene") resolver.clash(source, "material", meant, material);
  else resolver.set(["belt", "generation"], "poly-chain");
}

/** Adds what a designation says to the belt's fields. `source` names it in errors. */
function expand(resolver: BeltResolver, designation: Designation, source: string): void {
  const { length = 0, width, doubleSided } = designation;
  const section = noted(resolver, designation);
  const teeth = teethIn(resolver.catalogue(SECTIONS), designation, source);
  const { belt } = resolver.design;
  const differs = (stated: number | undefined, meant: number | undefined, by: number): boolean =>
    stated !== undefined && meant !== undefined && Math.abs(stated - meant) > by;
  if (belt.section !== undefined && belt.section !== section) resolver.clash(source, "section", section, belt.section);
  if (differs(belt.teeth, teeth, 0))
    resolver.clash(source, "teeth", `${teeth} teeth (${millimetres(length)})`, belt.teeth);
  if (teeth !== undefined && differs(belt.length, length, (PITCH_ROUNDING * length) / teeth))
    resolver.clash(source, "length", millimetres(length), millimetres(belt.length ?? 0));
  if (belt.width !== undefined && width !== undefined && !sameWidth(belt.width, width))
    resolver.clash(source, "width", `a width of ${millimetres(width)}`, millimetres(belt.width));
  if (doubleSided && belt.doubleSided === false) resolver.clash(source, "doubleSided", "a double-sided belt", false);
  const { length: _statedLength, ...rest } = belt;
  const sized = teeth ? { ...rest, teeth } : belt;
  resolver.set(["belt"], { ...sized, section, ...(width && { width }), ...(doubleSided && { doubleSided }) });
  settleProduct(resolver, designation, source);
}

function matchSection(resolver: BeltResolver, listed: Section): void {
  const { section, pitch, profile, generation } = resolver.design.belt;
  const clash = (field: string, meant: string, stated: string): void =>
    resolver.refuse(
      ["belt", field],
      `Section ${section} has a ${field} of ${meant}, not ${stated}. Remove "${field}", or use the section "custom".`,
    );
  if (pitch !== undefined && Math.abs(pitch - listed.pitch) > PITCH_SIZE_ROUNDING)
    clash("pitch", millimetres(listed.pitch), millimetres(pitch));
  if (profile !== undefined && profile !== listed.profile) clash("profile", listed.profile, profile);
  if (generation && isPolyChain({ generation }) !== isPolyChain(sectionFor(listed, { generation })))
    resolver.refuse(
      ["belt", "generation"],
      isPolyChain(listed)
        ? `Section ${section} is Poly Chain, and not ${generation}. Remove "generation".`
        : `There are no Poly Chain figures for the section ${section}. Correct the section, or describe the belt with the section "custom".`,
    );
  else if (generation && listed.profile !== "GT" && !listed.generation)
    resolver.refuse(
      ["belt", "generation"],
      `Only GT belts come in generations, and ${section} is not one. Remove "generation".`,
    );
}

export function resolveTimingBelt(resolver: BeltResolver): void {
  const sections = resolver.catalogue(SECTIONS);
  resolver.attempt(["belt", "section"], (written) => {
    const named = parseSection(written, sections);
    resolver.set(["belt", "section"], named.section);
    expand(resolver, named, `The section ${quote(written)}`);
    return named.section;
  });
  for (const index of resolver.design.pulleys.keys())
    resolver.attempt(["pulleys", index, "section"], (written) => noted(resolver, parseSection(written, sections)));
  resolver.attempt(["belt", "designation"], (written) => {
    expand(resolver, parseDesignation(written, sections), `The designation ${quote(written)}`);
    return written;
  });
  const listed = listedSection(resolver);
  if (listed) matchSection(resolver, listed);
  const { belt } = resolver.design;
  if (isPolyChain(belt) && belt.material === "neoprene")
    resolver.clash('The generation "poly-chain"', "material", "a urethane belt", belt.material);
  resolver.matchLength(listed?.pitch);
}
