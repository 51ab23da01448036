import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileFault, linkTarget } from "../disk/read.js";
import { InvalidInput } from "../input/problem.js";
import type { Piece } from "../report/formats/report.js";

const ANY_WRITE = 0o222;

function writing(file: string, write: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    write();
  } catch (error) {
    throw InvalidInput.because(`Cannot write it. ${fileFault(error)}`, file);
  }
}

/** Gives the draft the file's owner and mode, and says whether that was allowed. */
function copyOwnerAndMode(draft: string, { uid, gid, mode }: Stats): boolean {
  try {
    chownSync(draft, uid, gid);
    chmodSync(draft, mode);
    return true;
  } catch {
    return false;
  }
}

/** Writes beside the file and renames, so that a failure part-way leaves the old one whole. */
export function replaceFile(file: string, content: Piece | Piece[]): void {
  const writeTo = (name: string, mode?: number): void => {
    const descriptor = openSync(name, "w", mode);
    try {
      for (const piece of [content].flat()) writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
  };
  writing(file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing ? !existing.isFile() : linkTarget(file)) return writeTo(file);
    // A rename needs permission only for the folder, and the superuser needs none.
    if (existing && !(existing.mode & ANY_WRITE)) throw new Error("The file is read-only.");
    if (existing) accessSync(file, constants.W_OK);
    const target = existing ? realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeTo(draft, existing?.mode);
      // A new file would lose its other hard links, or its owner.
      if (existing && (existing.nlink > 1 || !copyOwnerAndMode(draft, existing))) writeTo(target);
      else renameSync(draft, target);
    } catch (error) {
      // The file may be written although its folder may not.
      if (!existing || (error as NodeJS.ErrnoException).code !== "EACCES") throw error;
      writeTo(target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function createFile(file: string, content: string | Uint8Array): void {
  writing(file, () => {
    const descriptor = openSync(file, "wx");
    try {
      writeFileSync(descriptor, content);
    } catch (error) {
      // What a full disk leaves would block the next try.
      rmSync(file, { force: true });
      throw error;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** The same for every name of one file, through links of both kinds. */
export function identityOf(file: string): string {
  if (!existsSync(file)) return resolve(file);
  const { dev, ino } = statSync(file, { bigint: true });
  return ino ? `${dev}:${ino}` : realpathSync(file);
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
