import express, { type Request, type RequestHandler } from "express";
import multer, { MulterError, type StorageEngine } from "multer";
import { MAX_BYTES, MAX_TABLE_BYTES, mostBytesOf, tooLarge } from "../input/limits.js";
import type { Upload } from "../page/checker.js";
import { HttpError, MAX_FILES } from "./http-error.js";

const LONGEST_NAME = 200;
const JSON_TYPE = /^(application|text)\/([\w.+-]+\+)?(x-)?jsonc?$/;
const YAML_TYPE = /^(application|text)\/(x-)?yaml$/;
const TABLE_TYPES = ["text/csv", "text/tab-separated-values"];
// curl sends the last of these unless it is told otherwise.
const UNTYPED = ["", "text/plain", "application/octet-stream", "application/x-www-form-urlencoded"];

/** Keeps one byte more of each file than a design may have, so that a larger one is refused by name, and alone. */
const storage: StorageEngine = {
  _handleFile(_request, { stream, originalname }, done) {
    const most = mostBytesOf(originalname);
    const chunks: Buffer[] = [];
    let size = 0;
    stream.on("data", (chunk: Buffer) => {
      if (size <= most) chunks.push(chunk);
      size += chunk.length;
    });
    stream.on("error", done);
    stream.on("end", () => done(null, { buffer: Buffer.concat(chunks, Math.min(size, most + 1)), size }));
  },
  _removeFile: (_request, _file, done) => done(null),
};

/** The form's own fields, and a name and a content for each design that it carries. */
const MOST_FIELDS = 10 + 2 * MAX_FILES;

// A carried design is in base64, which is a third longer.
const multipart = multer({
  storage,
  defParamCharset: "utf8",
  limits: { fieldSize: 1.5 * MAX_BYTES, files: MAX_FILES, fields: MOST_FIELDS, parts: MAX_FILES + MOST_FIELDS + 2 },
}).any();

const raw = express.raw({ type: () => true, limit: MAX_BYTES });
const rawTable = express.raw({ type: () => true, limit: MAX_TABLE_BYTES });

const mediaTypeOf = (request: Request): string =>
  (request.headers["content-type"] ?? "").split(";")[0]?.trim().toLowerCase() ?? "";

export const readForm: RequestHandler = (request, response, next) => {
  if (mediaTypeOf(request) !== "multipart/form-data") throw new HttpError(415, "Send the form as multipart/form-data.");
  multipart(request, response, (error) =>
    next(
      error && (error instanceof MulterError ? error : new HttpError(400, "The upload is malformed, or it broke off.")),
    ),
  );
};

export const readDesigns: RequestHandler = (request, response, next) => {
  const type = mediaTypeOf(request);
  if (type === "multipart/form-data") return readForm(request, response, next);
  if (TABLE_TYPES.includes(type)) return rawTable(request, response, next);
  if (!JSON_TYPE.test(type) && !YAML_TYPE.test(type) && !UNTYPED.includes(type)) {
    throw new HttpError(415, "Send the design as application/json, application/yaml, text/csv or multipart/form-data.");
  }
  raw(request, response, next);
};

/** The form's files, without the empty one that a browser sends for an unused picker. */
export function filesOf({ files }: Request, asDefaults = false): Upload[] {
  return (Array.isArray(files) ? files : [])
    .filter(({ originalname, size, fieldname }) => (originalname || size) && (fieldname === "defaults") === asDefaults)
    .map(({ originalname, buffer }) => ({ file: originalname.slice(0, LONGEST_NAME), content: buffer }));
}

export function defaultsIn(request: Request): Upload | undefined {
  const [defaults, another] = filesOf(request, true);
  if (another) throw new HttpError(400, "Send one file of defaults at a time.");
  return defaults;
}

export function formText(request: Request, name: string): string | undefined {
  const value: unknown = request.body?.[name];
  return typeof value === "string" && value ? value : undefined;
}

/** A page without a script cannot send its files a second time, so a form carries them in hidden fields. */
export const carried = ({ file = "", content }: Upload): { name: string; content: string } => ({
  name: file,
  content: Buffer.from(content).toString("base64"),
});

export function carriedIn({ body }: Request): Upload[] {
  const listOf = (name: string): string[] => [body?.[name] ?? []].flat().slice(0, MAX_FILES).map(String);
  const names = listOf("carriedName");
  return listOf("carried").map((content, index) => ({
    file: names[index]?.slice(0, LONGEST_NAME),
    content: Buffer.from(content, "base64"),
  }));
}

export function designsIn(request: Request): Upload[] {
  if (!Array.isArray(request.files))
    return [{ content: request.body ?? "", asTable: TABLE_TYPES.includes(mediaTypeOf(request)) }];
  if (Object.keys(request.body ?? {}).length)
    throw new HttpError(400, "Send each design as a file part. Options belong in the query.");
  const files = filesOf(request);
  if (!files.length) throw new HttpError(400, "The upload holds no file.");
  const large = files.find(({ file, content }) => content.length > mostBytesOf(file));
  if (large) throw new HttpError(413, `${large.file}: ${tooLarge(mostBytesOf(large.file))}`);
  return files;
}
