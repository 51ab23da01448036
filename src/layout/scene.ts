import type { Valid } from "../check.js";
import { fillText } from "../engine/phrase.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import { orUndefined } from "../facts/core/maybe.js";
import { carriageOf } from "../facts/layout/carriage.js";
import { bodyRadius, closestOf } from "../facts/layout/clearance.js";
import { type Placement, placementOf } from "../facts/layout/placement.js";
import { pathDiameter } from "../facts/layout/pulley-size.js";
import { leavesOnTightSide } from "../facts/load/tight-side.js";
import { PLAN } from "../form/form-plan.js";
import type { Finding } from "../generated/result.js";
import { show } from "../input/units/display.js";
import { usualUnit } from "../input/units/units.js";
import { cyclic } from "../mechanics/numeric.js";
import { sketchOf } from "../search/candidate.js";
import { arcsOf } from "./outline.js";
import { gripsOf, sketchRadius, statedPoint } from "./shafts.js";
import type { Scene, ScenePulley, SceneSpan } from "./types.js";

/** The drive as the page draws it. The page only scales it. */

const PATH_RULE = "drive/belt-path";
const OVERLAP_RULE = "drive/pulley-overlap";

function firstThatFills(texts: string[], subject: Drive | Pulley, { examination: { system } }: Valid) {
  return texts.map((text) => fillText(text, { subject, system })).find(Boolean);
}

function toneOf({ drive, index, stated }: Pulley, failures: Finding[], placement?: Placement): string | undefined {
  return failures.find(
    ({ rule, subject }) =>
      subject === stated.id ||
      (rule === PATH_RULE && placement?.fault?.wheels.includes(index)) ||
      (rule === OVERLAP_RULE && orUndefined(closestOf(drive))?.pair.includes(index)),
  )?.severity;
}

/** `drive` is the one that is drawn. The figures beside it are those of the one that was checked. */
function pulleysOf(drive: Drive, checked: Valid, failures: Finding[], placement?: Placement): ScenePulley[] {
  const { drive: given, system } = checked.examination;
  const isPlaced = Boolean(orUndefined(placementOf(given)));
  const grips = gripsOf(drive);
  return drive.pulleys.map((pulley) => {
    const { id, role, teeth, flanges = "none", flangeHeight, slot, pivot } = pulley.stated;
    const grip = cyclic(grips, pulley.index);
    const { x, y } = placement?.path.wheels[pulley.index] ?? grip;
    const body = orUndefined(bodyRadius(pulley)) ?? sketchRadius(pulley);
    const own = cyclic(given.pulleys, pulley.index);
    return {
      id,
      role,
      x,
      y,
      radius: Math.max(body - (flangeHeight ?? 0), body / 10),
      flangeRadius: flangeHeight && body,
      teeth,
      flanged: flanges !== "none",
      sketched: !orUndefined(pathDiameter(own)) || !(isPlaced || statedPoint(own)),
      grip,
      slot,
      pivot,
      figures: PLAN.drawing.pulley.flatMap((texts) => firstThatFills(texts, own, checked) ?? []),
      place: `x ${show(x, "length", system)}, y ${show(y, "length", system)}`,
      tone: toneOf(
        pulley,
        failures.filter(({ severity }) => severity !== "advice"),
        placement,
      ),
    };
  });
}

function beltOf(drive: Drive, { path, fault }: Placement): Pick<Scene, "spans" | "arcs" | "layout"> {
  if (fault?.kind === "too-short") return { spans: [], arcs: [] };
  const spans = path.spans.map((span): SceneSpan => {
    const leaves = path.contacts.findIndex(({ leaving }) => leaving === span);
    const arrives = path.contacts.findIndex(({ arriving }) => arriving === span);
    const [from, to] = [leaves, arrives].map((index) => drive.pulleys[index]?.stated.id ?? "the clamp");
    const kind = fault ? "broken" : leavesOnTightSide(cyclic(drive.pulleys, leaves)) ? "tight" : "slack";
    return { from: span.from, to: span.to, kind, name: `from ${from} to ${to}` };
  });
  const { wheels, turn, clamps } = path;
  return { spans, arcs: arcsOf(path), layout: { wheels, turn, clamps } };
}

export function sceneOf(checked: Valid): Scene {
  const { drive: given, system, ruleset } = checked.examination;
  const drive = sketchOf(given, ruleset);
  const placement = orUndefined(placementOf(drive));
  const failures = checked.result.findings.filter(({ status }) => status === "fail");
  const { symbol, factor } = usualUnit("length", system);
  return {
    pulleys: pulleysOf(drive, checked, failures, placement),
    ...(placement ? beltOf(drive, placement) : { spans: [], arcs: [] }),
    clamps: drive.design.layout?.clamps ?? [],
    carriage: placement?.fault ? undefined : orUndefined(carriageOf(drive)),
    problem: orUndefined(placementOf(given))
      ? failures.find(({ rule }) => rule === PATH_RULE || rule === OVERLAP_RULE)?.message
      : PLAN.drawing[drive === given ? "sketch" : "placeholders"],
    unit: { symbol, factor },
    readings: PLAN.drawing.readings.flatMap(({ label, texts }) => {
      const text = firstThatFills(texts, given, checked);
      return text ? { label, text } : [];
    }),
  };
}
