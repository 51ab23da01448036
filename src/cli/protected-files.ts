import { basename, resolve, sep } from "node:path";
import { pathsBehind } from "../disk/config-files.js";
import { holdsConfig, isConfigName } from "../disk/find-config.js";
import { packagePath } from "../disk/package-root.js";
import { attempt, isOrdinaryFile, readBounded } from "../disk/read.js";
import { DESIGN_NAME, hasHeadings, hasKey, MACHINE_NAME, TABLE_NAME } from "../input/kinds.js";
import { InvalidInput } from "../input/problem.js";
import { parseDocument, readText } from "../input/text/document.js";
import { isWorkbook } from "../input/text/encoding.js";
import { holdsOtherData, isOwnReport } from "./earlier-report.js";
import { identityOf } from "./files.js";

/** What a report never replaces. A shell turns `--output d/*.json` into one output and the rest as inputs. */

const BELT_KEY = /(["'](belts?|drives)["']|^(belt|drives))\s*:/im;

async function holdsDesignOrRule(file: string): Promise<boolean> {
  const text = isOrdinaryFile(file) && attempt(() => readText(readBounded(file)).text);
  if (!text || !BELT_KEY.test(text)) return false;
  try {
    const { value } = await parseDocument(text, file);
    return ["belt", "belts", "drives"].some((key) => hasKey(value, key));
  } catch {
    // One with a syntax error is someone's work all the same.
    return /\.(jsonc?|ya?ml)$/i.test(file);
  }
}

function holdsTable(file: string, fromTemplate: boolean): boolean {
  const bytes = isOrdinaryFile(file) ? attempt(() => readBounded(file)) : undefined;
  if (!bytes?.length) return false;
  // The headings are in ASCII, so they can be found in any encoding, even in one that cannot be told.
  const text = Buffer.from(bytes)
    .toString("latin1")
    .replace(/[\0\x80-\xFF]/g, "");
  if (isOwnReport(text.trim())) return false;
  // A company's own template may list the drives too, but a table has no verdicts.
  const isTemplateOutput = fromTemplate && /verdict|\b(pass|fail|incomplete)\b/i.test(text);
  return isWorkbook(bytes) || ((TABLE_NAME.test(file) || hasHeadings(text)) && !isTemplateOutput);
}

/** Throws for a file that may not take a report. What a template writes cannot be told from other data. */
type Guard = (output: string, fromTemplate?: boolean) => Promise<void>;

export function outputGuard(inputs: string[], configs: string[]): Guard {
  const shipped = ["rules", "schemas", "templates"].map((folder) => packagePath(folder));
  const behind = [...configs.flatMap((config) => pathsBehind(config)), ...shipped];
  const inUse = new Set([...inputs, ...behind].map(identityOf));
  return async (output, fromTemplate = false) => {
    const refusal = (what: string) =>
      InvalidInput.because(`This ${what}, and is never overwritten. Name another output file.`, output);
    const amongRules =
      /\.(jsonc?|ya?ml|hbs)$/i.test(output) && behind.some((path) => resolve(output).startsWith(resolve(path) + sep));
    if (inUse.has(identityOf(output))) throw refusal("is one of the inputs");
    if (amongRules) throw refusal("stands among the rules or templates in use");
    if (DESIGN_NAME.test(output)) throw refusal("is named as a design");
    if (MACHINE_NAME.test(output)) throw refusal("is named as a machine");
    if (isConfigName(basename(output))) throw refusal("is named as a config");
    if (/\.jsonc?$/i.test(output) && holdsConfig(output)) throw refusal("holds a config");
    if (holdsTable(output, fromTemplate)) throw refusal("holds a table");
    if (await holdsDesignOrRule(output)) throw refusal("holds a design or a rule");
    if (!fromTemplate && holdsOtherData(output)) throw refusal("holds data that is not a beltcheck report");
  };
}
