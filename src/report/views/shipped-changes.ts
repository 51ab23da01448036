import type { DesignResult } from "../../generated/result.js";

/** What every format says beside the verdict when the installed rule files are not those that were released. */
export function shippedChangesNote({ shippedChanges }: Pick<DesignResult, "shippedChanges">): string | undefined {
  const changes = shippedChanges?.map(({ file, change }) => `${file} was ${change}`).join("; ");
  return changes && `This copy of beltcheck does not have the standard rules: ${changes}.`;
}
