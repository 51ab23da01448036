import type { Response } from "express";
import pLimit from "p-limit";
import { type Checked, NO_TABLE } from "../check.js";
import { nextTurn } from "../clock.js";
import { MAX_ROWS } from "../input/limits.js";
import { sum } from "../mechanics/numeric.js";
import { type Upload, withoutRepeats } from "../page/checker.js";
import type { Piece } from "../report/formats/report.js";
import type { SearchOptions } from "../search/effort.js";
import { HttpError } from "./http-error.js";

/** Long work lets other requests in, ends at a time limit, and stops when its caller has gone. */

/** Those that run and those that wait. */
const MOST_SEARCHES = 8;
/** A wide search holds up to a third of a 256 MB heap. All share one thread, so more at once would end no sooner. */
const RUNNING_SEARCHES = 2;
/** In ms. It is well inside the 60 s after which the server, and most proxies, close a silent connection. */
const SEARCH_TIME_LIMIT = 30_000;
/** Two of the longest tables fit in a 256 MB heap. */
const MOST_ROWS_IN_WORK = 2 * MAX_ROWS;
/** In ms. The HTML report of the longest table takes about a minute, in which nothing is sent. */
const TABLE_TIME_LIMIT = 300_000;

function untilCallerLeaves(response: Response): AbortSignal {
  const caller = new AbortController();
  if (response.closed) caller.abort();
  else response.once("close", () => caller.abort());
  return caller.signal;
}

export function stopIfGone(response: Response): void {
  if (response.closed) throw new HttpError(400, "The caller has gone.");
}

/** By answer that is being made or sent, the rows of its tables. */
const rowsInWork = new Map<Response, number>();

function makeRoomFor(rows: number, response: Response): void {
  stopIfGone(response);
  if (!rowsInWork.has(response)) response.once("close", () => rowsInWork.delete(response));
  const own = (rowsInWork.get(response) ?? 0) + rows;
  rowsInWork.set(response, own);
  if (own > MAX_ROWS) throw new HttpError(413, `Send at most ${MAX_ROWS} rows at a time.`);
  if (sum([...rowsInWork.values()]) > MOST_ROWS_IN_WORK)
    throw new HttpError(503, "The server is busy with other tables. Try again in a moment.");
  response.setTimeout(TABLE_TIME_LIMIT);
}

/** Each upload is checked with all of them at hand, since it may be a machine that names the others. */
export async function checkEach(
  uploads: Upload[],
  response: Response,
  check: (upload: Upload, all: Upload[]) => Promise<Checked>,
  hasDefaults = false,
): Promise<Checked[]> {
  const results: Checked[] = [];
  for (const upload of uploads) {
    if (results.length) await nextTurn();
    stopIfGone(response);
    results.push(await check(upload, uploads));
    const { rows } = results.at(-1) as Checked;
    if (rows) makeRoomFor(rows.table.rows, response);
  }
  if (hasDefaults && results.every(({ rows, result }) => !rows && !result.errors)) throw new HttpError(400, NO_TABLE);
  return withoutRepeats(results);
}

/** Sends a document piece by piece, so that it is never one text on the heap. */
export function send(response: Response, pieces: Piece[]): void {
  response.setHeader("Content-Length", sum(pieces.map((piece) => Buffer.byteLength(piece))));
  response.cork();
  for (const piece of pieces) response.write(piece);
  response.end();
}

export class Searches {
  private readonly inTurn = pLimit(RUNNING_SEARCHES);

  constructor(private readonly timeLimit = SEARCH_TIME_LIMIT) {}

  /** A search that runs out of time with nothing found is answered with 504. Its body says how to narrow it. */
  async answer(response: Response, search: (options: SearchOptions) => Promise<{ outcome: string }>): Promise<void> {
    if (this.inTurn.activeCount + this.inTurn.pendingCount >= MOST_SEARCHES)
      throw new HttpError(503, "The server is busy with other searches. Try again in a moment.");
    // The wait counts too, so that the answer comes before the connection is closed.
    const timeUp = AbortSignal.timeout(this.timeLimit);
    const found = await this.inTurn(search, { signal: AbortSignal.any([untilCallerLeaves(response), timeUp]) });
    response.status(found.outcome === "gave-up" && timeUp.aborted ? 504 : 200).json(found);
  }
}
