import { test } from "vitest";
import { runPage } from "./run-page.js";

test.each(["docs/getting-started.md", "docs/writing-a-rule.md", "CONTRIBUTING.md"])(
  "each step of %s prints what the page shows",
  (page) => {
    runPage(page);
  },
);
