import { pitch } from "../../facts/belt/belt.js";
import { type Drive, fieldOf } from "../../facts/core/drive.js";
import { orUndefined } from "../../facts/core/maybe.js";
import { lengthListed } from "../../facts/stock/stock.js";
import type { Section } from "../../generated/section.js";
import { pitchDiameterOf } from "../../mechanics/kinematics.js";
import {
  idlerAdjustments,
  keepingShafts,
  nearestCount,
  otherChoices,
  scaledTeeth,
  setting,
  teethAdjustments,
} from "../../proposals/adjustments.js";
import { lengthText, type Patch, widthText } from "../../proposals/patch.js";
import type { Adjustment, RepairContext, Step } from "../../proposals/step.js";
import { sectionOf } from "./facts/section.js";
import { stockOf } from "./facts/stock.js";
import {
  fewestRatedGrooves,
  isPolyChain,
  listedOutsideDiameter,
  ratedWidths,
  SECTIONS,
  sectionFor,
  soldWidths,
} from "./sections.js";
import { groovesFor, sameWidth, stockFor } from "./stock.js";

type Build = Pick<Drive["design"]["belt"], "material" | "construction" | "cord">;

function widthAdjustment({ drive, listedOnly }: RepairContext): Adjustment {
  const present = drive.design.belt.width ?? 0;
  const widths = (listedOnly && stockOf(drive)?.widths) || soldWidths(orUndefined(sectionOf(drive)) ?? {});
  const others = widths
    .filter((width) => present && !sameWidth(width, present))
    .sort((a, b) => Math.abs(a - present) - Math.abs(b - present));
  // Another width is another belt, whose length has to be listed too.
  const refit = listedOnly && lengthListed(drive) === false ? keepingShafts(drive) : undefined;
  return { name: "belt width", steps: others.map((width) => ({ ...setting("belt.width", widthText(width)), refit })) };
}

/** Every figure that follows the section, restated for the new one. `teeth` holds the loaded pulleys' new counts. */
function inSection(
  drive: Drive,
  name: string,
  section: Section,
  teeth: Patch,
  idlerTeeth: (present: number) => number,
): Patch {
  const { input, system } = drive.parsed;
  const patch: Patch = {
    "belt.section": name,
    "belt.pitch": null,
    "belt.profile": null,
    "belt.generation": isPolyChain(section) ? section.generation : null,
  };
  const beltTeeth = drive.design.belt.teeth;
  // The belt is chosen anew afterwards; until then it need only be a whole number of pitches.
  if (beltTeeth && input.belt.length !== undefined)
    patch["belt.length"] = lengthText(beltTeeth * section.pitch, system);
  for (const pulley of drive.pulleys) {
    const { teeth: present, diameter, pitchDiameter, section: stated } = pulley.stated;
    if (!present) continue;
    const count = Number(teeth[fieldOf(pulley, "teeth")] ?? idlerTeeth(present));
    const size = pitchDiameterOf(count, section.pitch);
    patch[fieldOf(pulley, "teeth")] = count;
    if (stated) patch[fieldOf(pulley, "section")] = name;
    if (pitchDiameter) patch[fieldOf(pulley, "pitchDiameter")] = lengthText(size, system);
    if (diameter)
      patch[fieldOf(pulley, "diameter")] = lengthText(
        listedOutsideDiameter(section, count) ?? size - 2 * (section.pitchLineOffset ?? 0),
        system,
      );
  }
  return patch;
}

/** Each other rated section, at about the same diameters or with the same teeth, and at each width from the present one up. */
function sectionSteps(context: RepairContext, build: Build = {}): Step[] {
  const { drive } = context;
  const { section: presentName, width: presentWidth } = drive.design.belt;
  const presentPitch = orUndefined(pitch(drive));
  const fewest = Math.min(...drive.loaded.map(({ stated }) => stated.teeth ?? 0));
  if (!presentWidth || !presentPitch || !fewest) return [];

  const sections = drive.catalogue(SECTIONS);
  // A Poly Chain drive stays one, unless it is the material that has to change.
  const staysPolyChain = isPolyChain(drive.design.belt) && !build.material;
  const wanted = { ...drive.design.belt, ...(!staysPolyChain && { generation: undefined }), ...build };
  const steps = sections.names.flatMap((name) => {
    const section = sectionFor(sections.get(name), wanted);
    if (staysPolyChain && !isPolyChain(section)) return [];
    const list = context.listedOnly ? stockFor(drive.catalogue, name, wanted) : undefined;
    const smallestRated = fewestRatedGrooves(section);
    if (!smallestRated || name === presentName || (context.listedOnly && !list)) return [];
    const offered = list?.widths ?? ratedWidths(section);
    const widest = Math.max(...offered);
    const widths = new Set([...offered.filter((width) => width >= presentWidth), widest]);
    const scales = new Set([presentPitch / section.pitch, 1].map((scale) => Math.max(scale, smallestRated / fewest)));
    return [...scales].flatMap((scale) =>
      [...widths].flatMap((width) => {
        const grooves = list ? groovesFor(list, width) : [];
        const teeth = scaledTeeth(context, scale, grooves);
        const growth = (scale * section.pitch) / presentPitch;
        if (!teeth) return [];
        const idlerTeeth = (present: number): number => nearestCount(present * scale, grooves);
        return {
          patch: { ...inSection(drive, name, section, teeth, idlerTeeth), "belt.width": widthText(width) },
          refit: keepingShafts(drive, growth),
          size: Math.abs(Math.log(growth)) + Math.abs(Math.log(width / presentWidth)) + Math.abs(Math.log(scale)) / 2,
        };
      }),
    );
  });
  return steps.sort((a, b) => a.size - b.size);
}

/** The builds of belt in another material that the failing rules offer as a fix. */
function buildsOffered({ offers }: RepairContext): Build[] {
  const builds = offers
    .map((offer) => ({ material: offer["belt.material"], construction: offer["belt.construction"] }))
    .filter(({ material }) => material) as Build[];
  return [...new Map(builds.map((build) => [JSON.stringify(build), build])).values()];
}

/** Another material has its own cord, and may be rated only in another section. */
function materialAdjustment(context: RepairContext): Adjustment {
  const steps = buildsOffered(context).flatMap(({ material, construction }) => {
    const build = {
      "belt.material": material,
      "belt.cord": null,
      ...(construction && { "belt.construction": construction }),
    };
    const inSections = [{ patch: {} }, ...sectionSteps(context, { material, cord: undefined })];
    return inSections.map((step) => ({ ...step, patch: { ...step.patch, ...build } }));
  });
  return { name: "belt material", steps };
}

/** Only flanges that the design states are changed, and only by adding to them. */
function flangeAdjustment(drive: Drive): Adjustment {
  const open = drive.pulleys.filter(({ stated }) => stated.flanges && stated.flanges !== "both");
  const loaded = open.filter(({ stated }) => stated.role !== "idler");
  const smallestFirst = loaded.toSorted((a, b) => (a.stated.teeth ?? 0) - (b.stated.teeth ?? 0));
  const alternate = (start: number) => loaded.filter((pulley) => drive.loaded.indexOf(pulley) % 2 === start);
  const groups = [...smallestFirst.slice(0, 6).map((pulley) => [pulley]), alternate(0), alternate(1), loaded, open];
  return {
    name: "flanges",
    steps: groups
      .filter((group) => group.length)
      .map((group) => ({ patch: Object.fromEntries(group.map((pulley) => [fieldOf(pulley, "flanges"), "both"])) })),
  };
}

export function timingAdjustments(context: RepairContext): Adjustment[] {
  const { drive } = context;
  return [
    flangeAdjustment(drive),
    otherChoices(drive, "belt.construction"),
    otherChoices(drive, "belt.cord"),
    widthAdjustment(context),
    ...teethAdjustments(context),
    ...idlerAdjustments(context),
    { name: "belt section", steps: sectionSteps(context) },
    materialAdjustment(context),
  ];
}
