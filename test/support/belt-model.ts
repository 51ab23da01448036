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

/** With equal pulleys at the corners of a convex polygon, each span is a side, and each wrap an outer angle. */
function polygonOf(corners) {
  const at = (index) => corners.at(index % corners.length);
  const sides = corners.map((_, index) => distance(at(index), at(index + 1)));
  const wraps = corners.map((_, index) => {
    const [before, after] = [unit(at(index - 1), at(index)), unit(at(index), at(index + 1))];
    return Math.acos(Math.max(-1, before.x * after.x + before.y * after.y));
  });
  return { at, sides, wraps };
}

/** An axis on such a polygon, with the driver first. */
export function scanLoop(corners, radius, { gap, stroke, pull, ...belt }) {
  const { at, sides, wraps } = polygonOf(corners);
  const arcs = wraps.map((wrap) => radius * wrap);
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

/**
 * A closed belt as a ring of pieces that carry only tension. Piece i runs from node i to the next, and the driver holds
 * node 0. Each other node is moved in turn until the forces on it balance, and so is a pulley on a live spring.
 */
export function solveRing(lengths, pulls, tension, sprungNode?) {
  const count = lengths.length;
  const shifts = lengths.map(() => 0);
  let spring = 0;
  const tensionIn = (piece) => {
    const atSpring = piece === sprungNode || (piece + 1) % count === sprungNode;
    const extension = shifts[piece] - shifts[(piece + 1) % count] + (atSpring ? spring : 0);
    return Math.max(0, tension + extension / lengths[piece]);
  };
  const settle = (move, excess) => {
    let [low, high] = [-1e9, 1e9];
    for (let step = 0; step < 60; step += 1) {
      move((low + high) / 2);
      if (excess() < 0) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
  };
  const excessAt = (node) => tensionIn(node) - tensionIn(node - 1) - pulls[node];
  const springExcess = () =>
    sprungNode === undefined ? 0 : tensionIn(sprungNode) + tensionIn((sprungNode + count - 1) % count) - 2 * tension;
  const nodes = lengths.map((_, node) => node).slice(1);
  for (let round = 0; round < 20000; round += 1) {
    for (const node of nodes)
      settle(
        (shift) => shifts.splice(node, 1, shift),
        () => excessAt(node),
      );
    if (sprungNode !== undefined)
      settle((shift) => {
        spring = shift;
      }, springExcess);
    if ([...nodes.map(excessAt), springExcess()].every((excess) => Math.abs(excess) < 1e-4 * tension))
      return lengths.map((_, piece) => tensionIn(piece));
  }
  throw new Error("The belt found no equilibrium");
}

/**
 * Equal pulleys on a convex polygon, the driver first. `pulls` has what each draws, and `conveyed` is a load that rides
 * on the longest side. It gives the two tensions and the shaft load of each pulley, for each place of that load.
 */
export function runLoop(corners, radius, { pulls, conveyed = 0, tension, sprung, way = 1 }) {
  const { at, sides, wraps } = polygonOf(corners);
  const lengths = sides.map(
    (side, index) => side + (radius * (wraps[index] + wraps.at((index + 1) % wraps.length))) / 2,
  );
  const carrying = sides.findLastIndex((side) => side > Math.max(...sides) - 1e-6);
  return (conveyed ? [0, 0.5, 1] : [undefined]).map((along) => {
    const ahead = (radius * wraps[carrying]) / 2 + along * sides[carrying];
    const isLoaded = along !== undefined;
    const pieces = isLoaded ? lengths.toSpliced(carrying, 1, ahead, lengths[carrying] - ahead) : lengths;
    const forces = (isLoaded ? pulls.toSpliced(carrying + 1, 0, conveyed) : pulls).map((pull) => way * pull);
    const nodeOf = (index) => (isLoaded && index > carrying ? index + 1 : index);
    const tensions = solveRing(pieces, forces, tension, sprung === undefined ? undefined : nodeOf(sprung));
    return corners.map((_, index) => {
      const [before, after] = [tensions.at(nodeOf(index) - 1), tensions[nodeOf(index)]];
      const [back, on] = [unit(at(index), at(index - 1)), unit(at(index), at(index + 1))];
      const shaftLoad = Math.hypot(back.x * before + on.x * after, back.y * before + on.y * after);
      return { tight: Math.max(before, after), slack: Math.min(before, after), wrap: wraps[index], shaftLoad };
    });
  });
}
