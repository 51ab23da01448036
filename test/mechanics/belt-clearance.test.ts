import { expect, test } from "vitest";
import { closestApproach } from "../../src/mechanics/belt-clearance.js";
import { tracePath } from "../../src/mechanics/belt-path.js";

const FACES = { inside: 2, back: 1 };
const wheel = (x, y, radius, backside = false) => ({ x, y, radius, backside });
const approachOf = (wheels, turn = 1, clamps?) =>
  closestApproach(
    tracePath({ wheels, turn, clamps }),
    FACES,
    wheels.map(({ radius }) => radius - 0.5),
  );

test.each([1, -1])("a backside idler brings the belt's teeth towards those of the far span, turning %d", (turn) => {
  const { gap, parts } = approachOf([wheel(0, 0, 20), wheel(300, 0, 20), wheel(150, 5 * turn, 15, true)], turn);
  expect([gap, parts]).toEqual([expect.closeTo(10 - 2 - 2, 9), [[0, 1], [2]]]);
});

test("the side of an inside idler that has no belt on it is bare", () => {
  const { gap } = approachOf([wheel(0, 0, 20), wheel(300, 0, 20), wheel(150, 15, 30)]);
  expect(gap).toBeCloseTo(35 - 29.5 - 2, 9);
});

test("in the neck of an omega drive, the belt on one idler passes the belt on the other", () => {
  const wheels = [wheel(-31.5, 30, 30, true), wheel(0, 150, 40), wheel(31.5, 30, 30, true)];
  const { gap, parts } = approachOf(
    wheels,
    -1,
    [-500, 500].map((x) => ({ x, y: 0 })),
  );
  expect([gap, parts]).toEqual([expect.closeTo(3 - 2 - 2, 9), [[0], [2]]]);
});

test("the two ends of an open belt may meet at the carriage", () => {
  const clamps = [0, 0].map(() => ({ x: 150, y: -20 }));
  expect(approachOf([wheel(300, 0, 20), wheel(0, 0, 20)], 1, clamps).gap).toBeCloseTo(
    Math.hypot(150, 20) - 19.5 - 2,
    9,
  );
});
