import type { Drive } from "../facts/core/drive.js";
import { statedFiguresOf } from "../facts/stated-figures/compare.js";
import { designFields, fieldAt } from "../input/schema/fields.js";
import { type Patch, roundedText } from "../proposals/patch.js";
import { fieldsBehind, outdatedFigures } from "../search/makers-figures.js";
import type { FieldChange } from "../search/types.js";

/** What becomes of a maker's figures when a repair changes the belt that they are for. */

/**
 * These grow at least in proportion to a belt's width, so scaling them up errs on the safe side. Each is rounded the
 * way that does not flatter the drive.
 */
const BY_WIDTH: Record<string, (value: number) => number> = {
  ratedTorque: Math.floor,
  ratedPull: Math.floor,
  ratedHoldingTorque: Math.floor,
  limitingTorque: Math.floor,
  breakStrength: Math.floor,
  allowableTension: Math.floor,
  stiffness: Math.floor,
  minTension: Math.ceil,
  generalTension: Math.round,
  massPerLength: Math.round,
};

/** A figure that was copied from the same table as ours may have been rounded down by this much. */
const AS_GENEROUS = 0.995;

/** After one of these changes the belt is another product, of which the old figure says nothing. */
const ANOTHER_PRODUCT = ["belt.section", "belt.alloy", "belt.material"];

function scaledText({ design, parsed }: Drive, figure: string, factor: number): string {
  const dimension = fieldAt(designFields(design.belt.type), ["belt", figure])?.dimension ?? "number";
  const stated = Number(design.belt[figure as keyof typeof design.belt]);
  return roundedText(stated * factor, dimension, parsed.system, BY_WIDTH[figure] ?? Math.round);
}

const grows = ({ old, new: value }: FieldChange): boolean => old !== null && Number(value) > Number(old);

/** No rating falls on a longer belt, and the allowed pull of a belt does not fall on a larger pulley. */
const leavesValid = (figure: string, change: FieldChange): boolean =>
  grows(change) &&
  (/^belt\.(teeth|length)$/.test(change.path) || (figure === "workingLoad" && /^pulleys/.test(change.path)));

/** The figure's new value, null to give way to the built-in one, or nothing if the changes may not be made. */
function fateOf(original: Drive, figure: string, changes: FieldChange[]): unknown {
  const { input } = original.parsed;
  const decisive = changes.filter(
    (change) => outdatedFigures(input, [change.path]).includes(figure) && !leavesValid(figure, change),
  );
  const [first, second] = decisive;
  if (!first) return input.belt[figure as keyof typeof input.belt];
  if (!second && first.path === "belt.width" && grows(first) && figure in BY_WIDTH)
    return scaledText(original, figure, Number(first.new) / Number(first.old));
  const compared = statedFiguresOf(original).find(({ field }) => field === `belt.${figure}`);
  const anotherProduct = decisive.some(({ path }) => ANOTHER_PRODUCT.includes(path));
  const mayGo = compared ? compared.generosity >= AS_GENEROUS : anotherProduct;
  return mayGo ? null : undefined;
}

/**
 * The patch that carries the figures over these changes, in canonical values; or the figure that forbids them. One that
 * is stricter than ours is never traded for ours, since the maker knows the belt better than our tables do.
 */
export function carriedOver(original: Drive, changes: FieldChange[]): { patch: Patch } | { forbiddenBy: string } {
  const paths = changes.map(({ path }) => path);
  const patch: Patch = {};
  for (const figure of outdatedFigures(original.parsed.input, paths)) {
    patch[`belt.${figure}`] = fateOf(original, figure, changes);
    if (patch[`belt.${figure}`] === undefined) return { forbiddenBy: `belt.${figure}` };
  }
  return { patch };
}

/** The maker's figures as the design states them, for a step that starts from a design in which they were carried over. */
export const asStated = ({ parsed: { input } }: Drive): Patch =>
  Object.fromEntries(
    Object.entries(input.belt).flatMap(([name, value]) => (fieldsBehind(name).length ? [[`belt.${name}`, value]] : [])),
  );

/** What a reader must know of each maker's figure among the changes of a repair. */
export function notesOnFigures(changes: FieldChange[]): string[] {
  return changes
    .filter(({ path }) => fieldsBehind(path.replace("belt.", "")).length)
    .map(({ path, new: value }) =>
      value === null
        ? `${path} was for the old belt and pulleys, so the built-in figure is used instead.`
        : `${path} is scaled in proportion to the width. Confirm it in the maker's catalogue.`,
    );
}

export const WHY_KEPT =
  "This maker's figure is stricter than the built-in one, or there is none to compare it with. A repair does not " +
  "replace it, so the belt and pulleys that it is for cannot change much. Choose a larger drive, and state the " +
  "maker's figure for that one.";
