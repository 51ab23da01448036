import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InvalidInput } from "../input/problem.js";
import { beltcheckServer } from "../server/server.js";
import type { CheckFlags } from "./inputs.js";
import { changedRulesNotice, checkerFor } from "./page.js";
import { print } from "./terminal.js";

interface Flags extends CheckFlags {
  port: number;
  host: string;
}

/** How long requests in flight get to finish once the server is told to stop. */
const GRACE = 3_000;

async function listen(server: Server, { port, host }: Flags): Promise<AddressInfo> {
  // Node would take an empty host for every address.
  if (!host.trim()) throw InvalidInput.because("--host is empty. Give an address, such as 127.0.0.1.");
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE")
      throw InvalidInput.because(
        `Port ${port} is already in use. Stop the program that has it, or choose another with --port.`,
      );
    if (code === "EACCES") throw InvalidInput.because(`Port ${port} needs privileges. Choose another with --port.`);
    throw InvalidInput.because(`Cannot listen on ${host} (${code}). Give --host an address of this machine.`);
  }
}

export async function runServe(flags: Flags): Promise<number> {
  const { checker, config } = checkerFor(flags);
  const server = beltcheckServer(checker);
  const { address, port, family } = await listen(server, flags);
  const stop = (): void => {
    server.close();
    setTimeout(() => server.closeAllConnections(), GRACE).unref();
  };
  process.once("SIGTERM", stop).once("SIGINT", stop);
  const closed = once(server, "close");
  await print(
    `beltcheck is at http://${family === "IPv6" ? `[${address}]` : address}:${port}/${config ? `, with the house rules of ${config}` : ""}\n${changedRulesNotice(checker)}`,
  );
  await closed;
  return 0;
}
