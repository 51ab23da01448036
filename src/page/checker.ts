import { cached } from "../cached.js";
import { type Checked, check, type Settings } from "../check.js";
import { loadRuleset } from "../engine/load/config.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import type { Profile } from "../generated/result.js";
import type { HouseSetup } from "./types.js";

export interface Upload {
  /** A label only: it is never used as a path. */
  file?: string;
  content: Uint8Array | string;
}

/** What a request, or a design on the page, may choose. It cannot choose the rules. */
export interface Choices extends Omit<Settings, "file" | "ruleset"> {
  profile?: Profile;
}

export interface CheckedUpload extends Checked {
  /** The profile, if the design would not pass without it. */
  passesOnlyUnder?: Profile;
}

/** Checks designs under one config, for the server and for the page's worker. */
export class Checker {
  private readonly rulesets = cached((profile: Profile) => loadRuleset(this.setup.config, profile));

  constructor(readonly setup: HouseSetup) {}

  /** A config's own profile wins over the one that is asked for. */
  rulesetFor(profile = this.setup.profile ?? "standard"): Ruleset {
    return this.rulesets(profile);
  }

  get profileIsFixed(): boolean {
    return Boolean(this.rulesetFor().pinned?.profile);
  }

  settingsFor({ file }: Upload, { profile, ...settings }: Choices): Settings {
    return { ...settings, file, ruleset: this.rulesetFor(profile) };
  }

  check(upload: Upload, choices: Choices): Promise<Checked> {
    return check(upload.content, this.settingsFor(upload, choices));
  }

  /** Where a profile gives a pass, this also checks whether the standard limits would. */
  async checkForReview(upload: Upload, choices: Choices): Promise<CheckedUpload> {
    const checked = await this.check(upload, choices);
    const { verdict, profile } = checked.result;
    if (verdict !== "pass" || profile === "standard" || this.profileIsFixed) return checked;
    const { result } = await this.check(upload, { ...choices, profile: "standard" });
    return result.verdict === "pass" ? checked : { ...checked, passesOnlyUnder: profile };
  }
}
