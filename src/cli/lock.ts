import { lock } from "proper-lockfile";
import { fileFault } from "../disk/read.js";
import { InvalidInput } from "../input/problem.js";

/** In ms. A lock that a killed command left behind lapses after `STALE`, well within the time that others wait. */
const STALE = 15_000;
const PAUSE = 50;
const LONGEST_WAIT = 60_000;

async function acquire(file: string): Promise<() => Promise<void>> {
  for (let waited = 0; ; waited += PAUSE) {
    try {
      // The library's own retries would also wait out a folder that may not be written.
      return await lock(file, { stale: STALE });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED")
        throw InvalidInput.because(`Cannot change it. ${fileFault(error)}`, file);
      if (waited >= LONGEST_WAIT) throw InvalidInput.because("Another command is changing it. Try again later.", file);
      await new Promise((resume) => setTimeout(resume, PAUSE));
    }
  }
}

/** Runs `work` while no other beltcheck may change the file. */
export async function whileLocked<Value>(file: string, work: () => Promise<Value>): Promise<Value> {
  const release = await acquire(file);
  try {
    return await work();
  } finally {
    await release();
  }
}
