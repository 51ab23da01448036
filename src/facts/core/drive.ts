import type { Design } from "../../generated/design.js";
import type { Spec } from "../../spec/design/read-design.js";
import type { Scalar } from "../../spec/schema/fields.js";
import type { Catalogue } from "../../tables/catalogue.js";
import type { AssumptionId, RoutineId } from "./notes.js";

/** Something taken for granted because `field` is not stated: its default, what plainly follows, or an estimate. */
export type Assumed =
  | { field: string; default: Scalar }
  | { field: string; routine: RoutineId }
  | { field: string; note: AssumptionId; pulley?: Pulley };

/** The value of a rule's named threshold, for the few figures that must follow it. */
type ThresholdOf = (rule: string, name: string) => number;

export interface Pulley {
  drive: Drive;
  index: number;
  stated: Design["pulleys"][number];
  memos: unknown[];
}

/** One design under examination. Facts about it are computed when first read, and kept here. */
export class Drive {
  readonly design: Design;
  readonly pulleys: Pulley[];
  readonly driver: Pulley;
  readonly loaded: Pulley[];
  readonly memos: unknown[] = [];
  readonly assumed = new Map<string, Assumed>();

  constructor(
    readonly spec: Spec,
    readonly catalogue: Catalogue,
    readonly threshold: ThresholdOf,
  ) {
    this.design = spec.design;
    this.pulleys = this.design.pulleys.map((stated, index) => ({ drive: this, index, stated, memos: [] }));
    this.loaded = this.pulleys.filter(({ stated }) => stated.role !== "idler");
    this.driver = this.loaded.find(({ stated }) => stated.role === "driver") as Pulley;
    if (spec.hasBareNumbers) this.assume("units", "bareNumbers");
    if (spec.assumedSection) this.assume("belt.section", "gt2");
  }

  assume(field: string, note: AssumptionId, pulley?: Pulley): void {
    this.assumed.set(`${field} ${note}`, { field, note, pulley });
  }

  /** For what any engineer would take for granted. It is listed, but a short report only counts it. */
  imply(field: string, routine: RoutineId): void {
    this.assumed.set(`${field} ${routine}`, { field, routine });
  }

  assumeDefault(field: string, value: Scalar): void {
    this.assumed.set(field, { field, default: value });
  }
}

export function fieldOf({ index }: Pulley, name: string): string {
  return `pulleys[${index}].${name}`;
}
