import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Response } from "express";
import { type Checked, check, type Settings, type Valid } from "../check.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import { suggest } from "../suggest/suggest.js";
import type { RepairLimits, Suggestions } from "../suggest/types.js";
import { HttpError } from "./http-error.js";
import type { Upload } from "./uploads.js";

/** Each search holds its candidates in memory while it runs. */
const MOST_SEARCHES = 8;

/** The server's one way to the checker, under the config that it was started with. */
export class Checker {
  readonly ruleset: Ruleset;
  private searches = 0;

  constructor(ruleset: Ruleset) {
    // Results name the config, but not where it stands on this machine.
    this.ruleset = { ...ruleset, config: ruleset.config && { ...ruleset.config, file: basename(ruleset.config.file) } };
  }

  async checkAll(uploads: Upload[], settings: Settings): Promise<Checked[]> {
    const checked: Checked[] = [];
    for (const { file, content } of uploads) {
      if (checked.length) await nextTurn();
      checked.push(await check(content, { ...settings, file, ruleset: this.ruleset }));
    }
    return checked;
  }

  /** The search stops when its caller leaves. */
  async suggest(checked: Valid, limits: RepairLimits, response: Response): Promise<Suggestions> {
    if (this.searches >= MOST_SEARCHES)
      throw new HttpError(503, "The server is busy with other repairs. Try again in a moment.");
    const caller = new AbortController();
    response.once("close", () => caller.abort());
    this.searches += 1;
    try {
      return await suggest(checked, limits, caller.signal);
    } finally {
      this.searches -= 1;
    }
  }
}
