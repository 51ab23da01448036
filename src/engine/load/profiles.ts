import type { Profile } from "../../generated/result.js";
import { packagePath } from "../../package-root.js";
import { type ConfigFile, configChain } from "./config-files.js";

export const PROFILES: readonly Profile[] = ["standard", "light-duty"];

/** A profile is a config that ships, and that any other config builds on. `standard` changes nothing. */
export function profileChain(profile: Profile): ConfigFile[] {
  return profile === "standard" ? [] : configChain(packagePath(`rules/profiles/${profile}.json`));
}
