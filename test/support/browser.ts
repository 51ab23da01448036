import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const onPath = (names: string[]) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

export const BROWSER = process.env.CHROMIUM_PATH ?? onPath(["chromium", "chromium-browser", "google-chrome"]);
export const FIREFOX = process.env.FIREFOX_PATH ?? onPath(["firefox-esr", "firefox"]);

/** Vitest's global set-up. Without a browser the other tests still run, but never in silence. */
export function setup() {
  const advice = [
    !BROWSER && "No Chromium was found. Install it (Debian: apt-get install chromium), or set CHROMIUM_PATH.",
    !FIREFOX && "No Firefox was found. Install it (Debian: apt-get install firefox-esr), or set FIREFOX_PATH.",
  ]
    .filter(Boolean)
    .join(" ");
  if (!advice) return undefined;
  if (process.env.REQUIRE_BROWSER) throw new Error(advice);
  return () => console.warn(`\nWARNING: SOME BROWSER TESTS DID NOT RUN. ${advice}\n`);
}

export const launch = () =>
  chromium.launch({
    executablePath: BROWSER,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });
