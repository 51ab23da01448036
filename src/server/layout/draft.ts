import { setImmediate as nextTurn } from "node:timers/promises";
import { check, type Valid } from "../../check.js";
import type { Drive } from "../../facts/core/drive.js";
import type { DesignInput } from "../../generated/design-input.js";
import type { Finding } from "../../generated/result.js";
import { insertItem, withChanges } from "../../spec/edit/edit.js";
import { patched } from "../../spec/paths.js";
import { InvalidInput } from "../../spec/problem.js";
import type { Syntax } from "../../spec/text/syntax.js";
import type { Patch } from "./shafts.js";

type TextEdit = (text: string, syntax: Syntax) => string;

/** A design part-way through a gesture: checked as it now stands, with the edits that bring its text there. */
export class Draft {
  constructor(
    private readonly checked: Valid,
    private readonly edits: TextEdit[] = [],
  ) {}

  get drive(): Drive {
    return this.checked.examination.drive;
  }

  get findings(): Finding[] {
    return this.checked.result.findings;
  }

  async followedBy(input: DesignInput, edit: TextEdit): Promise<Draft> {
    // A gesture may try dozens of drafts, and other callers get their turn between them.
    await nextTurn();
    const checked = await check(input, { ruleset: this.checked.examination.ruleset });
    if (checked.examination) return new Draft(checked as Valid, [...this.edits, edit]);
    throw InvalidInput.because(`That would make the design invalid. ${checked.result.errors?.[0]?.message}`);
  }

  async with(patch: Patch): Promise<Draft> {
    const changes = Object.entries(patch).map(([path, value]) => ({ path, new: value }));
    if (!changes.length) return this;
    return this.followedBy(patched(this.drive.spec.input, patch), (text, syntax) => withChanges(text, syntax, changes));
  }

  withPulley(index: number, pulley: DesignInput["pulleys"][number]): Promise<Draft> {
    const { input } = this.drive.spec;
    return this.followedBy({ ...input, pulleys: input.pulleys.toSpliced(index, 0, pulley) }, (text, syntax) =>
      insertItem(text, syntax, "pulleys", index, pulley),
    );
  }

  applyTo(text: string, syntax: Syntax): string {
    return this.edits.reduce((edited, edit) => edit(edited, syntax), text);
  }
}
