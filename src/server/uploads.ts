import express, { type Request, type RequestHandler } from "express";
import multer, { MulterError } from "multer";
import { MAX_BYTES } from "../input/limits.js";
import type { Upload } from "../page/checker.js";
import { HttpError, MAX_FILES } from "./http-error.js";

const LONGEST_NAME = 200;
const JSON_TYPE = /^(application|text)\/([\w.+-]+\+)?(x-)?jsonc?$/;
const YAML_TYPE = /^(application|text)\/(x-)?yaml$/;
// curl sends the last of these unless it is told otherwise.
const UNTYPED = ["", "text/plain", "application/octet-stream", "application/x-www-form-urlencoded"];

// One byte and one file more than the limits, since the parser refuses on reaching its own.
const multipart = multer({
  storage: multer.memoryStorage(),
  defParamCharset: "utf8",
  limits: { fileSize: MAX_BYTES + 1, fieldSize: MAX_BYTES + 1, files: MAX_FILES, fields: 10, parts: MAX_FILES + 12 },
}).any();

const raw = express.raw({ type: () => true, limit: MAX_BYTES });

const mediaTypeOf = (request: Request): string =>
  (request.headers["content-type"] ?? "").split(";")[0]?.trim().toLowerCase() ?? "";

export const readForm: RequestHandler = (request, response, next) => {
  if (mediaTypeOf(request) !== "multipart/form-data") throw new HttpError(415, "Send the form as multipart/form-data.");
  multipart(request, response, (error) => {
    const tooLarge = !error && filesOf(request).some(({ content }) => content.length > MAX_BYTES);
    if (tooLarge) next(new MulterError("LIMIT_FILE_SIZE"));
    else
      next(
        error &&
          (error instanceof MulterError ? error : new HttpError(400, "The upload is malformed, or it broke off.")),
      );
  });
};

export const readDesigns: RequestHandler = (request, response, next) => {
  const type = mediaTypeOf(request);
  if (type === "multipart/form-data") return readForm(request, response, next);
  if (!JSON_TYPE.test(type) && !YAML_TYPE.test(type) && !UNTYPED.includes(type)) {
    throw new HttpError(415, "Send the design as application/json, application/yaml or multipart/form-data.");
  }
  raw(request, response, next);
};

/** The form's files, without the empty one that a browser sends for an unused picker. */
export function filesOf({ files }: Request): Upload[] {
  return (Array.isArray(files) ? files : [])
    .filter(({ originalname, size }) => originalname || size)
    .map(({ originalname, buffer }) => ({ file: originalname.slice(0, LONGEST_NAME), content: buffer }));
}

export function formText(request: Request, name: string): string | undefined {
  const value: unknown = request.body?.[name];
  return typeof value === "string" && value ? value : undefined;
}

export function designsIn(request: Request): Upload[] {
  if (!Array.isArray(request.files)) return [{ content: request.body ?? "" }];
  if (Object.keys(request.body ?? {}).length)
    throw new HttpError(400, "Send each design as a file part. Options belong in the query.");
  const files = filesOf(request);
  if (!files.length) throw new HttpError(400, "The upload holds no file.");
  return files;
}
