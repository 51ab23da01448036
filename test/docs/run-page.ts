import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { folderWith } from "../support/command.js";

/**
 * Follows a page of the manual as its reader would, from an empty folder or one that holds `files`.
 *
 * - A block whose fence names a file, as in ```json title="drive.belt.json", is saved as that file.
 * - In a ```console block, each `$ npx beltcheck …` is run, and the lines below it are all that it must print.
 *   `…` stands for any text, and spaces and line breaks are not compared. `$ echo $?` prints the last exit status.
 */

const BLOCK = /^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$/gms;

const wordsOf = (command) =>
  Array.from(command.matchAll(/"([^"]*)"|'([^']*)'|(\S+)/g), ([, double, single, bare]) => double ?? single ?? bare);

const collapsed = (text) => text.replace(/\s+/g, " ").trim();

function patternOf(shown) {
  const parts = shown.split("…").map((part) => collapsed(part).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`);
}

/** Returns the folder, for a test that wants to look at what the commands wrote. */
export function runPage(page, files = {}) {
  const folder = folderWith(files);
  let status: number | null | undefined;
  const outputOf = (command) => {
    if (command === "echo $?") return String(status);
    const [runner, name, ...parts] = wordsOf(command);
    expect(`${runner} ${name}`, `${page} shows a command that this test cannot run`).toBe("npx beltcheck");
    const result = folder.run(parts);
    status = result.status;
    return result.stdout + result.stderr;
  };
  for (const [, language, file, text] of readFileSync(page, "utf8").matchAll(BLOCK)) {
    if (file) folder.write(file, text);
    if (language !== "console") continue;
    for (const step of text.replace(/\\\n/g, "").split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.split("\n");
      expect(collapsed(outputOf(command)), `${page}: ${command}`).toMatch(patternOf(shown.join("\n")));
    }
  }
  expect(status, `${page} has no command`).toBeDefined();
  return folder;
}
