import type { Design } from "../../generated/design.js";
import type { Section } from "../../generated/section.js";
import { didYouMean } from "../../input/nearest.js";
import { type Path, valueAt, withValue } from "../../input/paths.js";
import { type Problem, quote, Unreadable } from "../../input/problem.js";
import { knownSpelling } from "../../input/schema/spelling.js";
import type { Catalogue } from "../../tables/catalogue.js";
import { parseVDesignation, parseVSection } from "../v/designation.js";
import { widthProblems, withDatumDiameters, withVDesignation } from "../v/resolve.js";
import { type Designation, parseDesignation, parseSection } from "./designation.js";
import type { NamedSection } from "./section-name.js";

/** Room for a figure that was converted between units and rounded: in pitches, and in mm. */
const PITCH_ROUNDING = 0.05;
const WIDTH_ROUNDING = 0.05;
const PITCH_SIZE_ROUNDING = 0.005;

const millimetres = (value: number): string => `${Number(value.toFixed(2))} mm`;

/** Settles which belt a design means: names are looked up, a designation is expanded, and the two must agree. */
export class BeltResolver {
  /** The design says `GT2`, which is read as `2GT`. */
  assumedSection = false;

  constructor(
    public design: Design,
    private readonly catalogue: Catalogue,
    private readonly problems: Problem[],
  ) {}

  resolve(): this {
    const { belt, pulleys } = this.design;
    if (belt.type === "v") return this.resolveVBelt();
    const { sections } = this.catalogue;
    this.attempt(["belt", "alloy"], (alloy) => this.alloyNamed(alloy));
    this.attempt(["belt", "section"], (written) => {
      const named = parseSection(written, sections);
      this.set(["belt", "section"], named.section);
      this.expand(named, `The section ${quote(written)}`);
      return named.section;
    });
    pulleys.forEach((_, index) => {
      this.attempt(["pulleys", index, "section"], (written) => this.noted(parseSection(written, sections)));
    });
    this.attempt(["belt", "designation"], (written) => {
      this.expand(parseDesignation(written, sections), `The designation ${quote(written)}`);
      return written;
    });
    if (belt.type === "synchronous") this.matchSection();
    this.matchLength();
    return this;
  }

  private resolveVBelt(): this {
    const { sections } = this.catalogue.v;
    // A V belt that is in no table simply has no section.
    this.attempt(["belt", "section"], (written) =>
      knownSpelling(written, ["custom"]) ? undefined : parseVSection(written, sections),
    );
    this.attempt(["belt", "designation"], (written) => {
      this.set(["belt"], withVDesignation(this.design.belt, parseVDesignation(written, sections), this.problems));
      return written;
    });
    this.problems.push(...widthProblems(this.design.belt, sections));
    this.design = withDatumDiameters(this.design, this.problems);
    return this;
  }

  private set(path: Path, value: unknown): void {
    this.design = withValue(this.design, path, value);
  }

  private attempt(path: Path, read: (written: string) => string | undefined): void {
    const written = valueAt(this.design, path);
    if (typeof written !== "string") return;
    try {
      const value = read(written);
      if (value !== written) this.set(path, value);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.problems.push({ path, message: error.message });
      this.set(path, undefined);
    }
  }

  private noted({ section, assumed }: NamedSection): string {
    this.assumedSection ||= assumed;
    return section;
  }

  private alloyNamed(written: string): string {
    const names = [...this.catalogue.alloys.names, "custom"];
    const alloy = knownSpelling(written, names);
    if (alloy) return alloy;
    throw new Unreadable(
      `Unknown alloy ${quote(written)}.${didYouMean(written, names)} Use one of: ${names.join(", ")}.`,
    );
  }

  private teethIn({ section, length }: Designation, source: string): number | undefined {
    if (length === undefined) return undefined;
    const { pitch } = this.catalogue.sections.get(section);
    const teeth = Math.round(length / pitch);
    if (Math.abs(length / pitch - teeth) <= PITCH_ROUNDING && teeth > 0) return teeth;
    throw new Unreadable(
      `${source} means ${millimetres(length)}, which is no whole number of ${millimetres(pitch)} pitches. Check the designation.`,
    );
  }

  /** Adds what a designation says to the belt's fields. `source` names it in errors. */
  private expand(designation: Designation, source: string): void {
    const { length = 0, width, doubleSided } = designation;
    const section = this.noted(designation);
    const teeth = this.teethIn(designation, source);
    const { belt } = this.design;
    const differs = (stated: number | undefined, meant: number | undefined, by: number): boolean =>
      stated !== undefined && meant !== undefined && Math.abs(stated - meant) > by;
    const clashes: [boolean, string, string, unknown][] = [
      [belt.section !== undefined && belt.section !== section, "section", section, belt.section],
      [differs(belt.teeth, teeth, 0), "teeth", `${teeth} teeth (${millimetres(length)})`, belt.teeth],
      [
        teeth !== undefined && differs(belt.length, length, (PITCH_ROUNDING * length) / teeth),
        "length",
        millimetres(length),
        millimetres(belt.length ?? 0),
      ],
      [
        differs(belt.width, width, WIDTH_ROUNDING),
        "width",
        `a width of ${millimetres(width ?? 0)}`,
        millimetres(belt.width ?? 0),
      ],
      [doubleSided && belt.doubleSided === false, "doubleSided", "a double-sided belt", false],
    ];
    for (const [clash, field, meant, stated] of clashes) {
      if (clash)
        this.problems.push({
          path: ["belt", field],
          message: `${source} means ${meant}, but "${field}" is ${stated}. Correct one, or remove one.`,
        });
    }
    const { length: _statedLength, ...rest } = belt;
    const sized = teeth ? { ...rest, teeth } : belt;
    this.set(["belt"], { ...sized, section, ...(width && { width }), ...(doubleSided && { doubleSided }) });
  }

  private listedSection(): Section | undefined {
    const { section } = this.design.belt;
    return section && section !== "custom" ? this.catalogue.sections.get(section) : undefined;
  }

  private matchSection(): void {
    const { section, pitch, profile, generation } = this.design.belt;
    const listed = this.listedSection();
    if (!listed) return;
    const clash = (field: string, meant: string, stated: string): void => {
      this.problems.push({
        path: ["belt", field],
        message: `Section ${section} has a ${field} of ${meant}, not ${stated}. Remove "${field}", or use the section "custom".`,
      });
    };
    if (pitch !== undefined && Math.abs(pitch - listed.pitch) > PITCH_SIZE_ROUNDING)
      clash("pitch", millimetres(listed.pitch), millimetres(pitch));
    if (profile !== undefined && profile !== listed.profile) clash("profile", listed.profile, profile);
    if (generation && listed.profile !== "GT" && !listed.generation) {
      this.problems.push({
        path: ["belt", "generation"],
        message: `Only GT belts come in generations, and ${section} is not one. Remove "generation".`,
      });
    }
  }

  private matchLength(): void {
    const { length, teeth, form, style } = this.design.belt;
    const pitch = this.listedSection()?.pitch ?? this.design.belt.pitch;
    if (length === undefined || pitch === undefined) return;
    const pitches = length / pitch;
    const refuse = (message: string): void => void this.problems.push({ path: ["belt", "length"], message });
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
