import type { Design } from "../../generated/design.js";
import type { Spec } from "../../spec/design/read-design.js";
import type { Scalar } from "../../spec/schema/fields.js";
import type { Catalogue } from "../../tables/catalogue.js";
import type { AssumptionId, RoutineId } from "./notes.js";
import { type CaseKind, furtherPoints, mainPoint, type OperatingPoint, UNSTATED_PEAK } from "./operating-point.js";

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

/**
 * One design in one of its load cases. Facts about it are computed when first read, and kept here.
 * The drive that a check starts with is the main running case, and `cases` leads to the others.
 */
export class Drive {
  readonly design: Design;
  readonly pulleys: Pulley[];
  readonly driver: Pulley;
  readonly loaded: Pulley[];
  readonly memos: unknown[] = [];
  readonly main: Drive;
  readonly point: OperatingPoint;
  readonly assumed: Map<string, Assumed>;
  private allCases?: LoadCase[];
  private unstatedPeak?: LoadCase;

  constructor(
    readonly spec: Spec,
    readonly catalogue: Catalogue,
    readonly threshold: ThresholdOf,
    further?: { main: Drive; point: OperatingPoint },
  ) {
    this.design = spec.design;
    this.main = further?.main ?? this;
    this.point = further?.point ?? mainPoint(this.design);
    this.assumed = further?.main.assumed ?? new Map();
    this.pulleys = this.design.pulleys.map((stated, index) => ({ drive: this, index, stated, memos: [] }));
    this.loaded = this.pulleys.filter(({ stated }) => stated.role !== "idler");
    this.driver = this.loaded.find(({ stated }) => stated.role === "driver") as Pulley;
    if (spec.hasBareNumbers) this.assume("units", "bareNumbers");
    if (spec.assumedSection) this.assume("belt.section", "gt2");
  }

  get name(): string {
    return this.point.name;
  }

  get kind(): CaseKind {
    return this.point.kind;
  }

  get reversed(): boolean {
    return this.point.reversed;
  }

  /** The main running case first, and those in reverse last. */
  get cases(): LoadCase[] {
    const { main } = this;
    main.allCases ??= [main, ...furtherPoints(this.design).map((point) => main.at(point))];
    return main.allCases;
  }

  /** The cases of these kinds. There is always one: a peak that the design lacks is a case whose load is unknown. */
  casesOf(kinds: readonly CaseKind[], bothWays = false): LoadCase[] {
    const found = this.cases.filter(({ kind, reversed }) => kinds.includes(kind) && (bothWays || !reversed));
    if (found.length) return found;
    this.main.unstatedPeak ??= this.at(UNSTATED_PEAK);
    return [this.main.unstatedPeak];
  }

  private at(point: OperatingPoint): LoadCase {
    return new Drive(this.spec, this.catalogue, this.threshold, { main: this.main, point });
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

export type LoadCase = Drive;

/** The same pulley in another load case. */
export function pulleyIn({ pulleys }: LoadCase, { index }: Pulley): Pulley {
  return pulleys[index] as Pulley;
}

export function fieldOf({ index }: Pulley, name: string): string {
  return `pulleys[${index}].${name}`;
}
