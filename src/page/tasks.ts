import { type Checked, validOrThrow } from "../check.js";
import { worstVerdict } from "../engine/result/verdict.js";
import type { DesignResult, Profile, Verdict } from "../generated/result.js";
import { mostBytesOf } from "../input/limits.js";
import { InvalidInput } from "../input/problem.js";
import { type BeltType, designFields } from "../input/schema/fields.js";
import { respelled } from "../input/schema/spelling.js";
import { parseDocument, readText } from "../input/text/document.js";
import type { Decoded } from "../input/text/encoding.js";
import { syntaxOf } from "../input/text/syntax.js";
import { Draft } from "../layout/draft.js";
import { arrange } from "../layout/gestures.js";
import type { Gesture } from "../layout/types.js";
import { findMargins, showing, withMargins } from "../margins/margins.js";
import { inPieces } from "../report/formats/formats.js";
import type { Piece } from "../report/formats/report.js";
import { designView } from "../report/views/design-view.js";
import { suggestionsView } from "../report/views/suggestion-view.js";
import type { SearchOptions } from "../search/effort.js";
import type { RepairLimits, Sizing, Suggestions } from "../search/types.js";
import { size } from "../size/size.js";
import { suggest } from "../suggest/suggest.js";
import { type Converted, withBeltType } from "./belt-type.js";
import { type Checker, type Upload, withoutRepeats } from "./checker.js";
import { documentOn } from "./documents.js";
import { machinePreview, previewOf } from "./preview.js";
import { renderPage } from "./render.js";
import { type RuleQuery, rulesView } from "./rules-view.js";
import { ASKED_BEFORE_SIZING, sizingPreview, unreadableBrief } from "./sizing-preview.js";
import { tablePreview } from "./table-preview.js";
import type { Arranged, DesignText, DocumentKind, Preview, Repairs } from "./types.js";

const uploadOf = ({ name, text }: Pick<DesignText, "name" | "text">): Upload => ({
  file: name || undefined,
  content: text,
});

const partName = (part: string): string =>
  part === "belt" ? "the belt" : part.replace(/^pulleys\.(.*)/s, 'pulley "$1"');

const wasCancelled = ({ outcome, stoppedEarly }: Sizing | Suggestions, { signal }: SearchOptions): boolean =>
  Boolean(signal?.aborted && (stoppedEarly || outcome === "gave-up"));

/** All that the page's script can ask of the core. Each throws `InvalidInput` for what the user must put right. */
export class Tasks {
  constructor(private readonly checker: Checker) {}

  #draftOf(design: DesignText): Promise<Draft> {
    return Draft.of(design.text, this.checker.settingsFor(uploadOf(design), design.settings));
  }

  #review(design: DesignText): Promise<Checked> {
    const defaults = design.defaults ? { content: design.defaults } : undefined;
    return this.checker.checkForReview(
      uploadOf(design),
      { ...design.settings, defaults },
      design.others?.map(uploadOf),
    );
  }

  async decode({ name, bytes }: { name: string; bytes: Uint8Array }): Promise<Decoded> {
    return readText(bytes, mostBytesOf(name));
  }

  async check(design: DesignText): Promise<DesignResult> {
    const { rows, result } = await this.#review(design);
    const verdicts: Verdict[] = [];
    for await (const row of rows ?? []) verdicts.push(row.result.verdict);
    return rows ? { ...result, errors: undefined, verdict: worstVerdict(verdicts) } : result;
  }

  async preview(design: DesignText, { signal }: SearchOptions = {}): Promise<Preview> {
    const checked = await this.#review(design);
    if (!checked.rows) return checked.machine ? machinePreview(checked) : previewOf(checked);
    const defaults = design.defaults && (await parseDocument(design.defaults)).value;
    return tablePreview(checked, respelled(defaults || {}, designFields(), []), signal);
  }

  async arrange({ design, gesture }: { design: DesignText; gesture: Gesture }): Promise<Arranged> {
    const { text, name } = design;
    const arrangement = await arrange(await this.#draftOf(design), gesture, text, syntaxOf(text, name));
    return { ...arrangement, preview: await this.preview({ ...design, text: arrangement.text }) };
  }

  async changeBeltType({ design, type }: { design: DesignText; type: BeltType }): Promise<Converted> {
    return withBeltType(await this.#draftOf(design), type);
  }

  async size({ brief, asksMore }: { brief: DesignText; asksMore: boolean }, options: SearchOptions): Promise<Preview> {
    const settings = this.checker.settingsFor(uploadOf(brief), brief.settings);
    try {
      const sized = await size(brief.text, settings, { ...options, alsoAsk: asksMore ? ASKED_BEFORE_SIZING : [] });
      return sizingPreview(
        sized,
        (await parseDocument(brief.text, settings.file)).value,
        wasCancelled(sized.result, options),
      );
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      return unreadableBrief(error);
    }
  }

  async suggest(
    { design, limits }: { design: DesignText; limits: RepairLimits },
    options: SearchOptions,
  ): Promise<Repairs> {
    const checked = validOrThrow(await this.checker.check(uploadOf(design), design.settings));
    const found = await suggest(checked, limits, options);
    const view = suggestionsView(found, checked);
    const suggestions = view.suggestions.map((each) => ({ ...each, unlisted: each.unlisted.map(partName) }));
    return {
      suggestions: found.suggestions,
      html: renderPage("repairs", { ...view, suggestions, cancelled: wasCancelled(found, options) }),
    };
  }

  async margins(design: DesignText, options: SearchOptions): Promise<string> {
    const checked = validOrThrow(await this.checker.check(uploadOf(design), design.settings));
    const shown = showing(checked, await findMargins(checked, [], options));
    return renderPage("margin-result", designView(shown, { full: false, labels: true }));
  }

  async document({
    kind,
    designs,
    margins,
  }: {
    kind: DocumentKind;
    designs: DesignText[];
    margins?: boolean;
  }): Promise<Piece[]> {
    const checked = [];
    for (const design of designs) {
      const reviewed = await this.#review(design);
      checked.push(margins ? await withMargins(reviewed) : reviewed);
    }
    return (await inPieces(...(await documentOn(kind, withoutRepeats(checked))))).pieces;
  }

  async rules({ query, profile }: { query: RuleQuery; profile?: Profile }): Promise<string> {
    return renderPage("rule-browser", rulesView(this.checker.rulesetFor(profile), query));
  }
}
