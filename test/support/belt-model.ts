/**
 * A numerical model of a belt, which shares no code with the product. The belt is a chain of short elements that carry
 * only tension. The driver holds one point, and the load's point is moved until the forces on it balance.
 */

const PIECES = 5;

const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);
const unit = (a, b) => ({ x: (b.x - a.x) / distance(a, b), y: (b.y - a.y) / distance(a, b) });
const elements = (length) => Array.from({ length: PIECES }, () => length / PIECES);

/** The tension at which a chain is longer by `extension` than it is at rest. */
function tensionOf(chain, extension, { springRate, tension }) {
  const compliance = chain.reduce((total, length) => total + length / springRate, 0);
  return Math.max(0, tension + extension / compliance);
}

export function solve(first, second, pull, belt) {
  let [low, high] = [-1e4, 1e4];
  for (let step = 0; step < 70; step += 1) {
    const shift = (low + high) / 2;
    if (tensionOf(first, shift, belt) - tensionOf(second, -shift, belt) < pull) low = shift;
    else high = shift;
  }
  return { shift: low, first: tensionOf(first, low, belt), second: tensionOf(second, -low, belt) };
}

/** Equal pulleys at the corners of a convex polygon, the driver first: each span is a side, and each wrap an outer angle. */
export function scanLoop(corners, radius, { gap, stroke, pull, ...belt }) {
  const at = (index) => corners.at(index % corners.length);
  const sides = corners.map((_, index) => distance(at(index), at(index + 1)));
  const arcs = corners.map((_, index) => {
    const [before, after] = [unit(at(index - 1), at(index)), unit(at(index), at(index + 1))];
    return radius * Math.acos(Math.max(-1, before.x * after.x + before.y * after.y));
  });
  const carrying = sides.indexOf(Math.max(...sides));
  const stretchFrom = (index) => [arcs[index] / 2, ...elements(sides[index]), arcs.at((index + 1) % arcs.length) / 2];
  const indexes = corners.map((_, index) => index);

  const states = [];
  for (let step = 0; step <= 60; step += 1) {
    const before = (sides[carrying] - gap - stroke) / 2 + (stroke * step) / 60;
    const first = [...indexes.slice(0, carrying).flatMap(stretchFrom), arcs[carrying] / 2, ...elements(before)];
    const second = [
      ...elements(sides[carrying] - gap - before),
      arcs.at((carrying + 1) % arcs.length) / 2,
      ...indexes.slice(carrying + 1).flatMap(stretchFrom),
    ];
    for (const force of [pull, -pull]) {
      const state = solve(first, second, force, belt);
      const shaftLoads = indexes.map((index) => {
        const [back, on] = [unit(at(index), at(index - 1)), unit(at(index), at(index + 1))];
        const arriving = index > 0 && index <= carrying ? state.first : state.second;
        const leaving = index <= carrying ? state.first : state.second;
        return Math.hypot(back.x * arriving + on.x * leaving, back.y * arriving + on.y * leaving);
      });
      const probe = belt.tension / 1000;
      states.push({ ...state, shaftLoads, stiffness: probe / solve(first, second, probe, belt).shift });
    }
  }
  return {
    tight: Math.max(...states.flatMap(({ first, second }) => [first, second])),
    slack: Math.min(...states.flatMap(({ first, second }) => [first, second])),
    error: Math.max(...states.map(({ shift }) => Math.abs(shift))),
    stiffness: Math.min(...states.map(({ stiffness }) => stiffness)),
    shaftLoads: indexes.map((index) => Math.max(...states.map(({ shaftLoads }) => shaftLoads[index]))),
  };
}
