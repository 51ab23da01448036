import type { RuleFiles } from "../tables/rule-files.js";
import type { PageSetup } from "./types.js";

declare const PAGE_SETUP: PageSetup;

/** `#rule-files` in the page's worker: the files as the command that made the page found them. */
export const ruleFiles = (): RuleFiles => PAGE_SETUP.rules;
