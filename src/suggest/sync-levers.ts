import { pitch } from "../facts/belt.js";
import { type Drive, fieldOf } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { ratingOf } from "../facts/sync/rating.js";
import type { Section } from "../generated/section.js";
import { pitchDiameterOf } from "../mechanics/kinematics.js";
import { nearlyEqual } from "../mechanics/numeric.js";
import { type Lever, lengthText, type Move, type Situation, widthText } from "./candidate.js";
import { idlerLevers, keepingShafts, otherChoices, scaledTeeth, setting, teethLevers } from "./common-levers.js";

function widthLever(drive: Drive): Lever {
  const present = drive.design.belt.width;
  const listed = present ? (orUndefined(ratingOf(drive))?.widths ?? []).map(({ width }) => width) : [];
  const others = listed
    .filter((width) => !nearlyEqual(width, present ?? 0))
    .sort((a, b) => Math.abs(a - (present ?? 0)) - Math.abs(b - (present ?? 0)));
  return { name: "belt width", moves: others.map((width) => setting("belt.width", widthText(width))) };
}

/** Every figure that follows the section, restated for the new one. `teeth` holds the loaded pulleys' new counts. */
function inSection(drive: Drive, name: string, section: Section, teeth: Move["patch"], scale: number): Move["patch"] {
  const { input, system } = drive.spec;
  const patch: Move["patch"] = { "belt.section": name, "belt.pitch": null, "belt.profile": null };
  const beltTeeth = drive.design.belt.teeth;
  // The belt is chosen anew afterwards; until then it need only be a whole number of pitches.
  if (beltTeeth && input.belt.length !== undefined)
    patch["belt.length"] = lengthText(beltTeeth * section.pitch, system);
  for (const pulley of drive.pulleys) {
    const { teeth: present, diameter, pitchDiameter, section: stated } = pulley.stated;
    if (!present) continue;
    const count = Number(teeth[fieldOf(pulley, "teeth")] ?? Math.round(present * scale));
    const size = pitchDiameterOf(count, section.pitch);
    patch[fieldOf(pulley, "teeth")] = count;
    if (stated) patch[fieldOf(pulley, "section")] = name;
    if (pitchDiameter) patch[fieldOf(pulley, "pitchDiameter")] = lengthText(size, system);
    if (diameter) patch[fieldOf(pulley, "diameter")] = lengthText(size - 2 * (section.pitchLineOffset ?? 0), system);
  }
  return patch;
}

/** Each other rated section, at about the same diameters or with the same teeth, and at its nearest and widest widths. */
function sectionLever(situation: Situation): Lever {
  const { drive } = situation;
  const { section: presentName, width: presentWidth } = drive.design.belt;
  const presentPitch = orUndefined(pitch(drive));
  const fewest = Math.min(...drive.loaded.map(({ stated }) => stated.teeth ?? 0));
  if (!presentWidth || !presentPitch || !fewest) return { name: "belt section", moves: [] };

  const moves = drive.catalogue.sections.names.flatMap((name) => {
    const section = drive.catalogue.sections.get(name);
    if (!section.rating || name === presentName) return [];
    const listed = section.rating.widths.map(({ width }) => width);
    const widest = Math.max(...listed);
    const widths = new Set([listed.find((width) => width >= presentWidth) ?? widest, widest]);
    const smallestRated = Math.min(...section.rating.teeth) / fewest;
    const scales = new Set([presentPitch / section.pitch, 1].map((scale) => Math.max(scale, smallestRated)));
    return [...scales].flatMap((scale) => {
      const teeth = scaledTeeth(situation, scale);
      const growth = (scale * section.pitch) / presentPitch;
      if (!teeth) return [];
      return [...widths].map((width) => ({
        patch: { ...inSection(drive, name, section, teeth, scale), "belt.width": widthText(width) },
        refit: keepingShafts(drive, growth),
        size: Math.abs(Math.log(growth)) + Math.abs(Math.log(width / presentWidth)) + Math.abs(Math.log(scale)) / 2,
      }));
    });
  });
  return { name: "belt section", moves: moves.sort((a, b) => a.size - b.size) };
}

/** Only flanges that the design states are changed, and only by adding to them. */
function flangeLever(drive: Drive): Lever {
  const open = drive.pulleys.filter(({ stated }) => stated.flanges && stated.flanges !== "both");
  const loaded = open.filter(({ stated }) => stated.role !== "idler");
  const smallestFirst = loaded.toSorted((a, b) => (a.stated.teeth ?? 0) - (b.stated.teeth ?? 0));
  const alternate = (start: number) => loaded.filter((pulley) => drive.loaded.indexOf(pulley) % 2 === start);
  const groups = [...smallestFirst.slice(0, 6).map((pulley) => [pulley]), alternate(0), alternate(1), loaded, open];
  return {
    name: "flanges",
    moves: groups
      .filter((group) => group.length)
      .map((group) => ({ patch: Object.fromEntries(group.map((pulley) => [fieldOf(pulley, "flanges"), "both"])) })),
  };
}

export function syncLevers(situation: Situation): Lever[] {
  const { drive } = situation;
  return [
    flangeLever(drive),
    otherChoices(drive, "belt.construction"),
    otherChoices(drive, "belt.cord"),
    widthLever(drive),
    ...teethLevers(situation),
    ...idlerLevers(situation),
    sectionLever(situation),
  ];
}
