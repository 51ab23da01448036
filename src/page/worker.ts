import { InvalidInput } from "../input/problem.js";
import type { SearchOptions } from "../search/effort.js";
import { Checker } from "./checker.js";
import { Tasks } from "./tasks.js";
import type { FromWorker, PageSetup, ToWorker } from "./types.js";

/** The entry of the page's worker. It runs the tasks that the script sends, so that the page itself never waits. */

declare const PAGE_SETUP: PageSetup;

/** In ms. */
const BETWEEN_PROGRESS = 100;

const tasks = new Tasks(new Checker(PAGE_SETUP));
const running = new Map<number, AbortController>();
const send = (message: FromWorker): void => postMessage(message);

async function run(id: number, task: keyof Tasks, request: never): Promise<void> {
  const stop = new AbortController();
  let lastSent = performance.now();
  const options: SearchOptions = {
    signal: stop.signal,
    onProgress(tried) {
      if (performance.now() - lastSent < BETWEEN_PROGRESS) return;
      lastSent = performance.now();
      send({ id, tried });
    },
  };
  running.set(id, stop);
  try {
    send({ id, answer: await tasks[task](request, options) });
  } catch (error) {
    send(error instanceof InvalidInput ? { id, refusal: error.message } : { id, crash: String(error) });
  } finally {
    running.delete(id);
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("cancel" in data) running.get(data.id)?.abort();
  else void run(data.id, data.task as keyof Tasks, data.request as never);
});
