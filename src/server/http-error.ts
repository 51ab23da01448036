import type { ErrorRequestHandler } from "express";
import { MulterError } from "multer";
import { TOO_LARGE, tooLarge } from "../input/limits.js";
import { InvalidInput } from "../input/problem.js";
import { printable } from "../report/templating/escape.js";

export const MAX_FILES = 20;

/** A refusal whose message is meant for the caller. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Nothing of an unexpected error reaches the caller: it may hold a path or a stack. */
export function refusalFor(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InvalidInput) return new HttpError(400, error.message);
  if (error instanceof MulterError) {
    if (error.code === "LIMIT_FILE_SIZE" || error.code === "LIMIT_FIELD_VALUE") return new HttpError(413, TOO_LARGE);
    return error.code.endsWith("_COUNT")
      ? new HttpError(413, `Send at most ${MAX_FILES} files, and no other parts, at a time.`)
      : new HttpError(400, "The upload is malformed.");
  }
  const { status = 500, limit } = error as { status?: number; limit?: number };
  if (status === 413) return new HttpError(413, tooLarge(limit));
  if (status === 415) return new HttpError(415, "That content encoding is not supported.");
  if (status >= 400 && status < 500) return new HttpError(status, "The request is malformed.");
  // The message might quote the design, which is never logged.
  console.error(`beltcheck: internal ${printable((error as Error).name)} while answering a request`);
  return new HttpError(500, "Internal error. Run the command line on the same design to see the cause.");
}

export const answerWithError: ErrorRequestHandler = (error, _request, response, _next) => {
  const { status, message } = refusalFor(error);
  if (response.headersSent) response.destroy();
  else response.status(status).json({ error: { status, message } });
};
