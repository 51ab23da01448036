import { expect, onTestFinished, test } from "vitest";
import { ringOf } from "../../bench/designs.js";
import { BROWSER, launch } from "../support/browser.js";
import { folderWith } from "../support/command.js";
import { design, EXAMPLES } from "../support/designs.js";

test.runIf(BROWSER)("no label in a drawing touches another, or leaves the picture", async () => {
  const crowded = [10, 50].map((count) => [`ring-${count}.belt.json`, ringOf(count)]);
  const wordy = design({ "pulleys[0].id": "WWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", "pulleys[1].id": "从动轮从动轮从动轮" });
  const { run } = folderWith(
    Object.fromEntries([...EXAMPLES.map(({ name, text }) => [name, text]), ...crowded, ["wordy.belt.json", wordy]]),
  );
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(run(["check", ".", "--format", "html"]).stdout);
  const drawings = await page.$$eval("figure.drawing svg", (pictures) =>
    pictures.map((picture) => {
      const frame = picture.viewBox.baseVal;
      const boxes = Array.from(picture.querySelectorAll(".label"), (label) => label.getBBox());
      const apart = (a, b) =>
        a === b || a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height;
      const inside = ({ x, y, width, height }) =>
        x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + height <= frame.y + frame.height;
      return boxes.length > 1 && boxes.every((box) => inside(box) && boxes.every((other) => apart(box, other)));
    }),
  );
  expect(drawings).toEqual(Array(EXAMPLES.length + 3).fill(true));
});
