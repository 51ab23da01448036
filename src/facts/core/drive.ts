import type { Design } from "../../generated/design.js";
import type { Profile } from "../../generated/result.js";
import { patched } from "../../input/paths.js";
import type { BeltType, Scalar } from "../../input/schema/fields.js";
import type { Catalogue } from "../../tables/catalogue.js";
import type { BeltModelOf, ReaderOf, ReplacementOf } from "./belt-model.js";
import type { AssumptionId, RoutineId } from "./notes.js";
import {
  type CaseKind,
  type CaseSelector,
  clampsItsLoad,
  furtherPoints,
  isHeldWeight,
  mainPoint,
  type OperatingPoint,
  statesAcceleration,
  UNSTATED_PEAK,
} from "./operating-point.js";
import type { ParsedDesign } from "./parsed-design.js";

/** Something taken for granted because `field` is not stated: its default, what plainly follows, or an estimate. */
export type Assumed =
  | { field: string; default: Scalar }
  | { field: string; routine: RoutineId }
  | { field: string; note: AssumptionId; pulley?: Pulley };

export type BeltModel = BeltModelOf<Drive, Pulley>;
export type Reader = ReaderOf<Drive>;
export type Replacement = ReplacementOf<Drive>;

/** A drive under its id in a machine. */
export interface NamedDrive {
  id: string;
  drive: Drive;
}

/** The place of a drive that another drive turns. */
export interface Stage {
  id: string;
  /** The drive that turns it, and the index of that drive's pulley on the shared shaft. */
  source: NamedDrive & { pulley: number };
  /** The further drives on that shaft. */
  others: NamedDrive[];
  /** In N·m: what the shaft takes for work of its own. */
  otherTorque?: number;
}

interface Context {
  models: Record<BeltType, BeltModel>;
  catalogue: Catalogue;
  profile: Profile;
  /** The value of a rule's named threshold, for the few figures that must follow it. */
  threshold(rule: string, name: string): number;
  stage?: Stage;
}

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
  readonly model: BeltModel;
  readonly catalogue: Catalogue;
  readonly profile: Profile;
  readonly threshold: Context["threshold"];
  readonly pulleys: Pulley[];
  readonly driver: Pulley;
  readonly driven: Pulley[];
  readonly loaded: Pulley[];
  readonly memos: unknown[] = [];
  readonly main: Drive;
  readonly point: OperatingPoint;
  readonly assumed: Map<string, Assumed>;
  private allCases?: LoadCase[];
  private unstatedPeak?: LoadCase;

  constructor(
    readonly parsed: ParsedDesign,
    private readonly context: Context,
    further?: { main: Drive; point: OperatingPoint },
  ) {
    this.design = parsed.design;
    this.model = context.models[this.design.belt.type];
    this.catalogue = context.catalogue;
    this.profile = context.profile;
    this.threshold = context.threshold;
    this.main = further?.main ?? this;
    this.point = further?.point ?? mainPoint(this.design);
    this.assumed = further?.main.assumed ?? new Map();
    this.pulleys = this.design.pulleys.map((stated, index) => ({ drive: this, index, stated, memos: [] }));
    this.loaded = this.pulleys.filter(({ stated }) => stated.role !== "idler");
    this.driver = this.loaded.find(({ stated }) => stated.role === "driver") as Pulley;
    this.driven = this.loaded.filter((pulley) => pulley !== this.driver);
    if (parsed.hasBareNumbers) this.assume("units", "bareNumbers");
    for (const [field, note] of Object.entries(parsed.assumed)) this.assume(field, note);
  }

  /** Another design under the same rules and tables, with assumptions of its own. */
  with(changes: Partial<ParsedDesign>): Drive {
    return new Drive({ ...this.parsed, ...changes }, this.context);
  }

  /** The drive with fields set, each in its usual dimension and canonical unit, or removed by null. */
  changed(patch: Record<string, unknown>, more?: Partial<ParsedDesign>): Drive {
    const writtenAs = Object.fromEntries(Object.entries(this.parsed.writtenAs).filter(([field]) => !(field in patch)));
    return this.with({ writtenAs, design: patched(this.design, patch), ...more });
  }

  /** The same design at its place in a machine. */
  asStage(stage: Stage): Drive {
    return new Drive(this.parsed, { ...this.context, stage });
  }

  get stage(): Stage | undefined {
    return this.context.stage;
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

  /** The selected cases. There is always one: a peak that the design lacks is a case whose load is unknown. */
  casesOf(selectors: readonly CaseSelector[], bothWays = false): LoadCase[] {
    const lasting = selectors.includes("lasting");
    const found = this.cases.filter(
      ({ point }) => (selectors.includes(point.kind) || (lasting && point.lasting)) && (bothWays || !point.reversed),
    );
    if (lasting) this.noteWhetherPeaksLast();
    const lacksPeak = selectors.includes("peak") ? found.every(({ point }) => isHeldWeight(point)) : !found.length;
    if (!lacksPeak && !(lasting && this.lacksCyclicPeak)) return found;
    this.main.unstatedPeak ??= this.at({ ...UNSTATED_PEAK, lasting: this.lacksCyclicPeak });
    return [...found, this.main.unstatedPeak];
  }

  private get hasMovingPeak(): boolean {
    return this.cases.some(({ kind }) => kind === "peak");
  }

  /** An acceleration puts the peak of every cycle into the running load. */
  private get lacksCyclicPeak(): boolean {
    return this.design.load?.cyclicPeaks === true && !statesAcceleration(this.design) && !this.hasMovingPeak;
  }

  private noteWhetherPeaksLast(): void {
    const { load, application } = this.design;
    if (load?.cyclicPeaks !== undefined || !this.hasMovingPeak) return;
    if (application?.fastIndexing) this.assume("load.cyclicPeaks", "indexingPeaks");
    else this.assumeDefault("load.cyclicPeaks", false);
  }

  private at(point: OperatingPoint): LoadCase {
    return new Drive(this.parsed, this.context, { main: this.main, point });
  }

  assume(field: string, note: AssumptionId, pulley?: Pulley): void {
    this.assumed.set(`${field} ${note}`, { field, note, pulley });
  }

  /** For what any engineer would take for granted. It is listed, but a short report only counts it. */
  imply(field: string, routine: RoutineId): void {
    this.assumed.set(`${field} ${routine}`, { field, routine });
  }

  assumeDefault(field: string, value: Scalar): void {
    if (field === "load.reversing" && clampsItsLoad(this.design)) this.assume(field, "carriageReverses");
    else this.assumed.set(field, { field, default: value });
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
