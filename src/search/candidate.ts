import { readDesign } from "../design/read-design.js";
import { driveFor, type Ruleset } from "../engine/load/ruleset.js";
import type { Drive } from "../facts/core/drive.js";
import type { DesignInput } from "../generated/design-input.js";
import { unlessInvalid } from "../input/problem.js";
import { documentOf } from "../input/text/document.js";

/** The drive as it is drawn, with its placeholders, unless they do not go with what has been given. */
export const sketchOf = (drive: Drive, ruleset: Ruleset): Drive =>
  (drive.parsed.sketch && candidateDrive(drive.parsed.sketch, ruleset)) || drive;

/** A candidate's facts, without running any rule; nothing if it is no valid design. */
export function candidateDrive(design: DesignInput, ruleset: Ruleset): Drive | undefined {
  return unlessInvalid(() => driveFor(readDesign(documentOf(design), ruleset.catalogue), ruleset));
}
