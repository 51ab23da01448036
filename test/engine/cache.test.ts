// @module-tag sweep

import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { variedDesigns } from "../../bench/designs.js";
import { check } from "../../src/check.js";
import { cacheEntry } from "../../src/engine/run/cache.js";
import { allDesigns, SEEDED } from "../support/designs.js";

async function checkWithoutCache() {
  vi.resetModules();
  vi.doMock("../../src/engine/run/cache.js", () => ({ cacheEntry: vi.fn() }));
  const modules = [await import("../../src/check.js"), await import("../../src/engine/run/cache.js")];
  // The files share their modules. A later one would run without the cache, and the mock would keep each of its calls.
  vi.doUnmock("../../src/engine/run/cache.js");
  vi.resetModules();
  return { uncached: modules[0].check, bypass: modules[1].cacheEntry };
}

test("the cache changes no result, whichever designs came before", async () => {
  const { uncached, bypass } = await checkWithoutCache();
  const [examples] = fc.sample(fc.shuffledSubarray(allDesigns(), { minLength: 400, maxLength: 400 }), SEEDED);
  for (const design of [...examples, ...variedDesigns(200)]) {
    bypass.mockClear();
    expect((await check(design)).result).toEqual((await uncached(design)).result);
    expect(bypass).toHaveBeenCalled();
  }
});

const comparing = (type, operator) => ({
  kind: "comparison",
  fact: Object.assign(({ value }) => value, { scope: "drive", type }),
  operator,
  against: 1,
});

test("a number or a text is never a key, unless only its presence is asked", () => {
  expect(cacheEntry(comparing("length", "equal"), { value: 1 })).toBeUndefined();
  expect(cacheEntry(comparing("text", "equal"), { value: "a" })).toBeUndefined();
  const given = comparing("length", "given");
  expect(cacheEntry(given, { value: 1 })).toBe(cacheEntry(given, { value: 2 }));
});

test("the cache is bounded", () => {
  const choices = Array.from({ length: 1000 }, (_, index) => index);
  const condition = comparing(choices, "equal");
  const first = cacheEntry(condition, { value: 0 });
  expect(cacheEntry(condition, { value: 0 })).toBe(first);
  for (const value of choices) cacheEntry(condition, { value });
  expect(cacheEntry(condition, { value: 0 })).not.toBe(first);
});
