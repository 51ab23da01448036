import { cyclic, sum } from "./numeric.js";
import type { Springs } from "./two-springs.js";

/**
 * The tension in every span of any belt, in N. Pulleys are counted from the driver, in the order that they are listed.
 * Each load adds its pull to the spans after it, and whatever holds the belt decides which tension stays as at rest.
 */

export interface Load {
  /** The pulleys between the driver and the load. With a half, the load is on the next one. */
  pulleysPassed: number;
  springs: Springs;
  /** Negative where it tightens the belt that leaves the driver. */
  pull: number;
}

/** The spans that are listed before and after a pulley. */
export interface SpanPair {
  before: number;
  after: number;
}

export interface SideTensions {
  tight: number;
  slack: number;
}

/** Tensions, or their changes from the tension at rest, with the highest and the lowest of them. */
export interface Spans extends SideTensions {
  atPulleys: SpanPair[];
}

function spansOf(atPulleys: SpanPair[]): Spans {
  const all = atPulleys.flatMap(({ before, after }) => [before, after]);
  return { atPulleys, tight: Math.max(...all), slack: Math.min(...all) };
}

const mapped = ({ atPulleys }: Spans, change: (tension: number) => number): Spans =>
  spansOf(atPulleys.map(({ before, after }) => ({ before: change(before), after: change(after) })));

export const times = (factor: number, spans: Spans): Spans => mapped(spans, (each) => factor * each);

export const meanOf = ({ before, after }: SpanPair): number => (before + after) / 2;

/**
 * How the loads change each span's tension, as long as none goes loose. Locked shafts keep the belt's length. A live
 * spring, on each of the pulleys `sprung`, keeps the mean of its two spans; of several, that on the slackest governs.
 */
export function changesUnder(loads: Load[], pulleyCount: number, sprung: number[]): Spans {
  const pullsUpTo = (place: number): number =>
    sum(loads.map(({ pulleysPassed, pull }) => (pulleysPassed < place ? pull : 0)));
  const added = Array.from({ length: pulleyCount }, (_, step) => ({
    before: pullsUpTo((step || pulleyCount) - 0.5),
    after: pullsUpTo(step),
  }));
  const unchanged = sprung.length
    ? Math.min(...sprung.map((step) => meanOf(cyclic(added, step))))
    : sum(loads.map(({ pull, springs: { leaving, arriving } }) => (pull * arriving) / (leaving + arriving)));
  return mapped(spansOf(added), (each) => each - unchanged);
}

/** A span cannot push. Where one would, it hangs loose and the others carry that much more. */
export const tensionsAt = (atRest: number, changes: Spans): Spans =>
  mapped(changes, (change) => Math.max(atRest, -changes.slack) + change);

/** The same steps from span to span, between other extremes. */
export const between = ({ tight, slack }: SideTensions, spans: Spans): Spans =>
  mapped(spans, (each) => slack + ((each - spans.slack) * (tight - slack)) / (spans.tight - spans.slack || 1));

export const extremesOf = (states: readonly SideTensions[]): SideTensions => ({
  tight: Math.max(...states.map(({ tight }) => tight)),
  slack: Math.min(...states.map(({ slack }) => slack)),
});

/** What a pulley or a carriage is known to draw. An `open` one may draw more. */
export interface Draw {
  known: number;
  open: boolean;
}

/** Each keeps what it is known to draw, and the open ones split the rest. Failing that, all share in proportion. */
export function sharedOut(pull: number, draws: readonly Draw[]): number[] {
  const known = sum(draws.map((draw) => draw.known));
  const openCount = draws.filter(({ open }) => open).length;
  if (openCount && known <= pull) return draws.map((draw) => draw.known + (draw.open ? (pull - known) / openCount : 0));
  return draws.map((draw) => pull * (known ? draw.known / known : 1 / draws.length));
}
