import { canRunBack, clampsItsLoad } from "../../facts/core/operating-point.js";
import { atMost } from "../../mechanics/numeric.js";
import { type Brief, isAxis } from "../../proposals/wants.js";
import { table } from "../../tables/tables.js";

/** What an engineer would buy for an axis, a lift or a conveyor, where the smallest drive is seldom the best. */

interface Build {
  section?: string;
  material?: string;
  cord?: string;
}

interface UsualBelt extends Build {
  job: string;
  motor?: string;
  profile?: string;
  leastLength?: number;
  mostLength?: number;
  leastWidth?: number;
  leastTeeth?: number;
  mostTeeth?: number;
}

const allows = (wanted: string | undefined, value: string | undefined): boolean => (wanted ?? value) === value;

export function usualBeltFor(brief: Brief): Partial<UsualBelt> {
  if (!isAxis(brief)) return {};
  const { design, profile } = brief;
  const job = clampsItsLoad(design) ? (canRunBack(design) ? "lift" : "axis") : "conveyor";
  const { layout, requirements, belt } = design;
  const length = layout?.stroke ?? layout?.centerDistance ?? requirements?.minCenterDistance ?? (belt.length ?? 0) / 2;
  const describes = (row: UsualBelt): boolean =>
    row.job === job &&
    allows(row.motor, design.load?.motor) &&
    allows(row.profile, profile) &&
    atMost(row.leastLength ?? 0, length) &&
    atMost(length, row.mostLength ?? length);
  return table<UsualBelt>("usual-belts").find(describes) ?? {};
}

export const isUsual = (usual: Partial<UsualBelt>, build: Build, width: number): boolean =>
  (["section", "material", "cord"] as const).every((key) => allows(usual[key], build[key])) &&
  atMost(usual.leastWidth ?? 0, width);
