import type { Tasks } from "../page/tasks.js";
import type { FromWorker, ToWorker } from "../page/types.js";
import type { SearchOptions } from "../search/effort.js";

/** The script's one way to the core, which runs in a worker. */

interface Waiting {
  resolve(answer: unknown): void;
  reject(error: Error): void;
  onProgress?(tried: number): void;
}

/** A page that is a single file holds the worker's code itself. */
function workerAddress(): string {
  const code = document.getElementById("worker-code")?.textContent;
  return code ? URL.createObjectURL(new Blob([JSON.parse(code)], { type: "text/javascript" })) : "assets/worker.js";
}

const worker = new Worker(workerAddress());
const waiting = new Map<number, Waiting>();
const send = (message: ToWorker): void => worker.postMessage(message);
let lastId = 0;
let failure: Error | undefined;

worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
  const asker = waiting.get(data.id);
  if ("tried" in data) return asker?.onProgress?.(data.tried);
  waiting.delete(data.id);
  if ("answer" in data) asker?.resolve(data.answer);
  else if ("refusal" in data) asker?.reject(new Error(data.refusal));
  else asker?.reject(new Error(`beltcheck has met an internal error (${data.crash}). Your design is kept.`));
};

worker.onerror = () => {
  failure = new Error("The checker could not run in this browser. Your design is kept; reload the page to try again.");
  for (const { reject } of waiting.values()) reject(failure);
  waiting.clear();
};

/** A search that is cancelled by `signal` still answers, with what it has found. */
export function ask<Task extends keyof Tasks>(
  task: Task,
  request: Parameters<Tasks[Task]>[0],
  { signal, onProgress }: SearchOptions = {},
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  const id = ++lastId;
  return new Promise((resolve, reject) => {
    if (failure) return reject(failure);
    waiting.set(id, { resolve, reject, onProgress });
    send({ id, task, request });
    signal?.addEventListener("abort", () => waiting.has(id) && send({ id, cancel: true }), { once: true });
  });
}
