import type { Settings } from "../check.js";
import { readDesign } from "../design/read-design.js";
import { builtInRuleset, driveFor, type Ruleset, rulesFor } from "../engine/load/ruleset.js";
import { evaluate } from "../engine/run/evaluate.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import type { Finding, Status } from "../generated/result.js";
import { insertItem, withChanges } from "../input/edit/edit.js";
import { patched } from "../input/paths.js";
import { InvalidInput } from "../input/problem.js";
import { documentOf, parseDocument } from "../input/text/document.js";
import type { Syntax } from "../input/text/syntax.js";
import type { Document } from "../input/text/tree.js";
import type { UnitSystem } from "../input/units/units.js";
import type { Patch } from "../proposals/patch.js";
import { sketchOf } from "../search/candidate.js";
import { Effort } from "../search/effort.js";
import { CandidateEvaluator } from "../search/evaluator.js";
import type { Arrangement } from "./types.js";

/** What a gesture has made of a draft. */
export type Rearranged = { draft: Draft } & Partial<Omit<Arrangement, "text" | "note">>;

type TextEdit = (text: string, syntax: Syntax) => string;

/** What holds for the whole of a gesture. */
interface Start {
  /** The design as the gesture found it, without its placeholders. */
  given: Drive;
  ruleset: Ruleset;
  /** The units that new figures are rounded in. */
  system: UnitSystem;
  keepsBelt: boolean;
}

const driveIn = (document: Document, ruleset: Ruleset): Drive =>
  driveFor(readDesign(document, ruleset.catalogue), ruleset);

/** A design part-way through a gesture, with the edits that bring its text there. Rules are run only when asked for. */
export class Draft {
  private constructor(
    /** It has the design's placeholders, so that a gesture has something to work on. */
    readonly drive: Drive,
    private readonly start: Start,
    private readonly edits: TextEdit[] = [],
  ) {}

  get system(): UnitSystem {
    return this.start.system;
  }

  get keepsBelt(): boolean {
    return this.start.keepsBelt;
  }

  get given(): Drive {
    return this.start.given;
  }

  keepingBelt(keepsBelt: boolean): Draft {
    return new Draft(this.drive, { ...this.start, keepsBelt }, this.edits);
  }

  /** Throws `InvalidInput` if the text is no valid design. */
  static async of(text: string, { file, units, ruleset = builtInRuleset() }: Settings = {}): Promise<Draft> {
    const given = driveIn(await parseDocument(text, file), ruleset);
    const drive = sketchOf(given, ruleset);
    return new Draft(drive, { given, ruleset, system: units ?? drive.parsed.system, keepsBelt: false });
  }

  /** Its errors and warnings that fail. */
  async failures(): Promise<Finding[]> {
    const evaluator = new CandidateEvaluator(
      this.start.ruleset,
      this.drive,
      { failOn: "error" },
      this.system,
      new Effort(),
    );
    const faults = await evaluator.faultsOf(this.drive, evaluator.rules);
    return faults.map(({ finding }) => finding).filter(({ status }) => status === "fail");
  }

  /** What one rule about the whole drive says. A rule that does not apply, or is off, passes. */
  async statusOf(id: string): Promise<Status> {
    const rules = rulesFor(this.drive.design, this.start.ruleset).filter((rule) => rule.id === id);
    return (await evaluate(this.drive, rules)).outcomes[0]?.status ?? "pass";
  }

  /** Another design, under the same rules and units. */
  replacedBy(input: DesignInput, edits: TextEdit[] = []): Draft {
    try {
      return new Draft(sketchOf(driveIn(documentOf(input), this.start.ruleset), this.start.ruleset), this.start, edits);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      throw InvalidInput.because(`That would make the design invalid. ${error.errors[0]?.message}`);
    }
  }

  /** The paths at which another design is invalid under the same rules. */
  invalidFieldsOf(input: DesignInput): string[] {
    try {
      driveIn(documentOf(input), this.start.ruleset);
      return [];
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      return error.errors.flatMap(({ path }) => path || []);
    }
  }

  followedBy(input: DesignInput, edit: TextEdit): Draft {
    return this.replacedBy(input, [...this.edits, edit]);
  }

  with(patch: Patch): Draft {
    const changes = Object.entries(patch).map(([path, value]) => ({ path, new: value }));
    if (!changes.length) return this;
    return this.followedBy(patched(this.drive.parsed.input, patch), (text, syntax) =>
      withChanges(text, syntax, changes),
    );
  }

  withPulley(index: number, pulley: DesignInput["pulleys"][number]): Draft {
    const { input } = this.drive.parsed;
    return this.followedBy({ ...input, pulleys: input.pulleys.toSpliced(index, 0, pulley) }, (text, syntax) =>
      insertItem(text, syntax, "pulleys", index, pulley),
    );
  }

  applyTo(text: string, syntax: Syntax): string {
    return this.edits.reduce((edited, edit) => edit(edited, syntax), text);
  }
}
