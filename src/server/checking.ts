import { basename } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Response } from "express";
import { type Checked, check, type Settings, type Valid } from "../check.js";
import { PROFILES } from "../engine/load/profiles.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import type { Profile } from "../generated/result.js";
import { type Sized, size } from "../suggest/size/size.js";
import { suggest } from "../suggest/suggest.js";
import type { RepairLimits, Suggestions } from "../suggest/types.js";
import { HttpError } from "./http-error.js";
import type { Upload } from "./uploads.js";

/** Each search holds its candidates in memory while it runs. */
const MOST_SEARCHES = 8;

/** What a request may choose. */
export interface Choices extends Omit<Settings, "file" | "ruleset"> {
  profile?: Profile;
}

/** The rules for a request that asks for this profile, or for none. A config's own profile wins over either. */
export type RulesetLoader = (profile?: Profile) => Ruleset;

/** The server's one way to the checker, under the config that it was started with. */
export class Checker {
  private readonly rulesets = new Map<Profile | undefined, Ruleset>();
  private searches = 0;

  constructor(load: RulesetLoader) {
    for (const profile of [undefined, ...PROFILES]) {
      const { config, ...ruleset } = load(profile);
      // Results name the config, but not where it stands on this machine.
      this.rulesets.set(profile, { ...ruleset, config: config && { ...config, file: basename(config.file) } });
    }
  }

  rulesetFor(profile?: Profile): Ruleset {
    return this.rulesets.get(profile) as Ruleset;
  }

  get ruleset(): Ruleset {
    return this.rulesetFor();
  }

  get profileIsFixed(): boolean {
    return PROFILES.some((profile) => this.rulesetFor(profile).profile !== profile);
  }

  private settingsFor({ file }: Upload, { profile, ...settings }: Choices): Settings {
    return { ...settings, file, ruleset: this.rulesetFor(profile) };
  }

  check(upload: Upload, choices: Choices): Promise<Checked> {
    return check(upload.content, this.settingsFor(upload, choices));
  }

  async checkAll(uploads: Upload[], choices: Choices): Promise<Checked[]> {
    const checked: Checked[] = [];
    for (const upload of uploads) {
      if (checked.length) await nextTurn();
      checked.push(await this.check(upload, choices));
    }
    return checked;
  }

  /** The search stops when its caller leaves. */
  private async search<Found>(response: Response, run: (signal: AbortSignal) => Promise<Found>): Promise<Found> {
    if (this.searches >= MOST_SEARCHES)
      throw new HttpError(503, "The server is busy with other searches. Try again in a moment.");
    const caller = new AbortController();
    response.once("close", () => caller.abort());
    this.searches += 1;
    try {
      return await run(caller.signal);
    } finally {
      this.searches -= 1;
    }
  }

  /** Throws `InvalidInput` for a brief that cannot be read. */
  size(brief: Upload, choices: Choices, response: Response): Promise<Sized> {
    return this.search(response, (signal) => size(brief.content, this.settingsFor(brief, choices), { signal }));
  }

  suggest(checked: Valid, limits: RepairLimits, response: Response): Promise<Suggestions> {
    return this.search(response, (signal) => suggest(checked, limits, signal));
  }
}
