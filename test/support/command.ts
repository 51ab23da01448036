import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  lchownSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const BIN = resolve("dist/cli.cjs");

export function beltcheck(parts, { env = {}, nodeFlags = [], ...options } = {}) {
  return spawnSync(process.execPath, [...nodeFlags, BIN, ...parts], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
}

const NOBODY = { uid: 65534, gid: 65534 };

/** False on Windows, and where the superuser's checkout or Node is closed to other users. */
export const canRunUnprivileged = () =>
  process.platform !== "win32" &&
  (process.getuid() !== 0 || beltcheck(["--version"], { cwd: tmpdir(), ...NOBODY }).status === 0);

/** A folder for one test, holding these files. Objects are written as JSON. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "beltcheck-test-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    link: (name, target) => symlinkSync(target, path(name)),
    /** Permissions do not bind the superuser, who therefore runs the command as nobody. */
    runUnprivileged(parts) {
      if (process.getuid() !== 0) return beltcheck(parts, { cwd: root });
      for (const name of ["", ...readdirSync(root, { recursive: true })])
        lchownSync(path(name), NOBODY.uid, NOBODY.gid);
      return beltcheck(parts, { cwd: root, ...NOBODY });
    },
    run: (parts, options) => beltcheck(parts, { cwd: root, ...options }),
  };
}

/** The real command, on a free loopback port. */
export async function startServer(parts = [], port = 0) {
  const child = spawn(process.execPath, [BIN, "serve", "--port", String(port), ...parts]);
  const exited = once(child, "exit");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  await Promise.race([once(child.stdout, "data"), exited]);
  const url = /http:\S+\//.exec(log)?.[0];
  if (!url) throw new Error(`The server did not start: ${log}`);
  const stop = () => {
    child.kill("SIGTERM");
    return exited;
  };
  return { url, port: Number(new URL(url).port), log: () => log, stop };
}
