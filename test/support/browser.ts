import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

export const BROWSER =
  process.env.CHROMIUM_PATH ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** Vitest's global set-up. Without a browser the other tests still run, but never in silence. */
export function setup() {
  if (BROWSER) return undefined;
  const advice = "No Chromium was found. Install it (Debian: apt-get install chromium), or set CHROMIUM_PATH.";
  if (process.env.REQUIRE_BROWSER) throw new Error(advice);
  return () => console.warn(`\nWARNING: THE BROWSER TESTS DID NOT RUN. ${advice}\n`);
}

export const launch = () =>
  chromium.launch({
    executablePath: BROWSER,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });
