import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { InvalidInput } from "../spec/problem.js";
import { fileFault } from "../spec/text/data-file.js";

function writing(file: string, write: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    write();
  } catch (error) {
    throw InvalidInput.because(`Cannot write it. ${fileFault(error)}`, file);
  }
}

/** Writes beside the file and renames, so that a failure part-way leaves the old one whole. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  writing(file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return writeFileSync(file, content);
    const target = existing ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, content, { mode: existing?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function createFile(file: string, content: string | Uint8Array): void {
  writing(file, () => writeFileSync(file, content, { flag: "wx" }));
}

function identityOf(file: string): string {
  return existsSync(file) ? realpathSync(file) : resolve(file);
}

export function refuseToOverwrite(outputs: string[], inputs: string[]): void {
  const existing = outputs.filter((output) => existsSync(output));
  const read = new Set(existing.length ? inputs.map(identityOf) : []);
  const clash = existing.find((output) => read.has(identityOf(output)));
  if (clash)
    throw InvalidInput.because("This is one of the inputs, and is never overwritten. Name another output file.", clash);
}

export const withSlashes = (path: string): string => path.split(sep).join("/");

function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

/** From the root of the repository that the command runs in, or else from the working folder. */
export function repositoryPath(file: string): string {
  return withSlashes(relative(repositoryRoot(process.cwd()) ?? ".", file));
}
