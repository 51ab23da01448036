import type { Request } from "express";
import { InvalidInput } from "../../spec/problem.js";
import { decode } from "../../spec/text/encoding.js";
import type { Choices } from "../checking.js";
import { choicesIn } from "../query.js";
import { filesOf, formText, type Upload } from "../uploads.js";

/** With empty text, for a file that is not text. */
export function decoded({ content }: Upload): { text: string; assumed?: string } {
  try {
    return decode(content);
  } catch (error) {
    if (error instanceof InvalidInput) return { text: "" };
    throw error;
  }
}

/** Chosen files go before the text box. */
export function submitted(request: Request): { uploads: [Upload, ...Upload[]]; choices: Choices } {
  const [first = { file: formText(request, "name"), content: formText(request, "spec") ?? "" }, ...others] =
    filesOf(request);
  return { uploads: [first, ...others], choices: choicesIn((name) => formText(request, name)) };
}
