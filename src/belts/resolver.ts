import type { ParsedDesign } from "../facts/core/parsed-design.js";
import type { Design } from "../generated/design.js";
import { type Path, valueAt, withValue } from "../input/paths.js";
import { type Problem, quote, Unreadable } from "../input/problem.js";
import type { Catalogue } from "../tables/catalogue.js";

/** Room for a length that was converted between units and rounded, in pitches. */
export const PITCH_ROUNDING = 0.05;

export const millimetres = (value: number): string => `${Number(value.toFixed(2))} mm`;

/** A design while its family settles which belt it means: names are looked up, and a designation is expanded. */
export class BeltResolver {
  readonly assumed: ParsedDesign["assumed"] = {};
  readonly doubtful: ParsedDesign["doubtful"] = {};

  constructor(
    public design: Design,
    readonly catalogue: Catalogue,
    readonly problems: Problem[],
  ) {}

  set(path: Path, value: unknown): void {
    this.design = withValue(this.design, path, value);
  }

  refuse(path: Path, message: string): void {
    this.problems.push({ path, message });
  }

  /** A designation, which `source` names, means something other than a field of the belt states. */
  clash(source: string, field: string, meant: string, stated: unknown): void {
    this.refuse(["belt", field], `${source} means ${meant}, but "${field}" is ${stated}. Correct one, or remove one.`);
  }

  /** Replaces a name by what `read` makes of it. One that is `Unreadable` is refused and dropped. */
  attempt(path: Path, read: (written: string) => string | undefined): void {
    const written = valueAt(this.design, path);
    if (typeof written !== "string") return;
    try {
      const value = read(written);
      if (value !== written) this.set(path, value);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.refuse(path, error.message);
      this.set(path, undefined);
    }
  }

  /** A loop with a pitch is a whole number of pitches long. */
  matchLength(pitch = this.design.belt.pitch): void {
    const { length, teeth, form, style } = this.design.belt;
    if (length === undefined || pitch === undefined) return;
    const pitches = length / pitch;
    const refuse = (message: string): void => this.refuse(["belt", "length"], message);
    if (teeth !== undefined) {
      if (Math.abs(pitches - teeth) <= PITCH_ROUNDING) return;
      refuse(
        `"length" is ${millimetres(length)}, but ${teeth} teeth of ${millimetres(pitch)} make ${millimetres(teeth * pitch)}. Correct one, or remove one.`,
      );
    } else if (form !== "open" && style !== "tape") {
      if (pitches > 0.5 && Math.abs(pitches - Math.round(pitches)) <= PITCH_ROUNDING)
        this.set(["belt", "teeth"], Math.round(pitches));
      else
        refuse(
          `${millimetres(length)} is no whole number of ${millimetres(pitch)} pitches. The nearest belts are ${millimetres(Math.floor(pitches) * pitch)} and ${millimetres(Math.ceil(pitches) * pitch)}.`,
        );
    }
  }
}

export const wholeBeltAsSection = (written: string, section: string): Unreadable =>
  new Unreadable(`${quote(written)} names a whole belt of section ${section}. Move it to belt.designation.`);
