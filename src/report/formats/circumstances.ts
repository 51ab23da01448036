import type { Finding } from "../../generated/result.js";

/** SARIF and JUnit list findings one by one, so each names its load case and its cause itself. */
export function circumstancesOf({ case: loadCase, dueTo }: Finding): string {
  return [loadCase && `Load case: ${loadCase}.`, dueTo && `Follows from ${dueTo}.`].filter(Boolean).join(" ");
}
