import { cached } from "../cached.js";
import { type Checked, check, designsOf, type Settings } from "../check.js";
import { loadRuleset } from "../engine/load/config.js";
import type { Ruleset } from "../engine/load/ruleset.js";
import type { Profile } from "../generated/result.js";
import { designAmong } from "../machine/given-designs.js";
import { placeOf } from "../report/listing.js";
import type { HouseSetup } from "./types.js";

export interface Upload {
  /** A label only: it is never used as a path. */
  file?: string;
  content: Uint8Array | string;
  /** It was sent as a table. */
  asTable?: boolean;
}

/** What a request, or a design on the page, may choose. It cannot choose the rules. */
export interface Choices extends Pick<Settings, "failOn" | "requireSignoff" | "units" | "defaults"> {
  profile?: Profile;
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

  settingsFor({ file, asTable }: Upload, { profile, ...settings }: Choices): Settings {
    return { ...settings, file, asTable, ruleset: this.rulesetFor(profile) };
  }

  /** With `others`, the upload may be a machine, whose designs are looked for among them. */
  check(upload: Upload, choices: Choices, others?: Upload[]): Promise<Checked> {
    const designAt = others && designAmong(others, (design) => this.check(design, choices));
    return check(upload.content, { ...this.settingsFor(upload, choices), designAt });
  }

  /** Where a profile gives a pass, this also checks whether the standard limits would. */
  async checkForReview(upload: Upload, choices: Choices, others?: Upload[]): Promise<Checked> {
    const checked = await this.check(upload, choices, others);
    const { verdict, profile } = checked.result;
    if (verdict !== "pass" || profile === "standard" || this.profileIsFixed) return checked;
    const { result } = await this.check(upload, { ...choices, profile: "standard" }, others);
    return result.verdict === "pass" ? checked : { ...checked, passesOnlyUnder: profile };
  }
}

/** Of files that came together: the machines, and the designs that none of them has taken in. */
export function withoutRepeats(all: Checked[]): Checked[] {
  const taken = new Set(all.flatMap(designsOf).map(({ result }) => placeOf(result)));
  const alone = all.filter(({ machine, result }) => !machine && !taken.has(placeOf(result)));
  return [...all.filter(({ machine }) => machine), ...alone];
}
