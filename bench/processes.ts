import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check } from "../src/index.js";
import { EXAMPLE_TEXTS } from "./designs.js";
import { inTurn, type Row, sideBySide } from "./timing.js";

const CLI = "dist/cli.cjs";
const DESIGN = "examples/servo-drive.belt.json";
const REPORT_MEMORY = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
// Extra certificates or options slow every start of Node alike, which would flatter the ratio.
const BARE_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
const SMALL_HEAP = "--max-old-space-size=256";
const CONNECTIONS = 16;
const REQUESTS = 900;

const node = (...parts: string[]) =>
  spawnSync(process.execPath, parts, { encoding: "utf8", maxBuffer: 2 ** 28, env: BARE_ENVIRONMENT });
const cycled = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => EXAMPLE_TEXTS[index % EXAMPLE_TEXTS.length] ?? "");

export async function startUp(): Promise<Row> {
  const run = () => node(CLI, "check", DESIGN);
  assert.match(run().stdout, /^PASS/);
  return {
    measure: "`beltcheck check`, whole process",
    against: "`node -e 0`",
    target: 4.5,
    ...(await sideBySide(run, () => node("-e", "0"), { rounds: 31 })),
  };
}

/** `folder` holds an earlier release, built. */
export async function againstRelease(folder: string): Promise<Row> {
  const runOf = (cli: string) => () => assert.match(node(cli, "check", DESIGN).stdout, /^PASS/);
  return {
    measure: "`beltcheck check`, whole process",
    against: "the earlier release",
    target: 0.8,
    ...(await sideBySide(runOf(CLI), runOf(join(folder, CLI)), { rounds: 101 })),
  };
}

export async function batch(): Promise<Row> {
  const root = mkdtempSync(join(tmpdir(), "beltcheck-bench-"));
  let peakKibibytes = 0;
  const runOf = (count: number): (() => void) => {
    const folder = join(root, String(count));
    mkdirSync(folder);
    for (const [index, text] of cycled(count).entries()) writeFileSync(join(folder, `${index}.belt.json`), text);
    return () => {
      const { stdout, stderr } = node("--import", REPORT_MEMORY, CLI, "check", folder);
      assert.ok(stdout.includes(`${count} designs checked`));
      peakKibibytes = Math.max(peakKibibytes, Number(stderr));
    };
  };
  try {
    const times = await sideBySide(runOf(10_000), runOf(1_000), { rounds: 3, warmUp: 0 });
    return {
      measure: "10,000 designs",
      against: "1,000 designs",
      target: 11,
      ...times,
      note: `${megabytes(peakKibibytes)} MB at most; target 300`,
    };
  } finally {
    rmSync(root, { recursive: true });
  }
}

const megabytes = (kibibytes: string | number): number => Math.round((Number(kibibytes) * 1024) / 1e6);

export async function htmlBatch(): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), "beltcheck-bench-"));
  let note = "";
  try {
    for (const [index, text] of cycled(1_000).entries()) writeFileSync(join(folder, `${index}.belt.json`), text);
    const runIn = (format: string) => (): void => {
      const { stdout, stderr } = node(SMALL_HEAP, "--import", REPORT_MEMORY, CLI, "check", folder, "--format", format);
      assert.ok(stdout.includes("1000 designs checked"), `A report in ${format} does not fit in a 256 MB heap`);
      if (format === "html") note = `${megabytes(stderr)} MB at most, with a 256 MB heap`;
    };
    const times = await sideBySide(runIn("html"), runIn("text"), { rounds: 1, warmUp: 0 });
    return { measure: "1,000 designs in HTML", against: "in text", target: 3, ...times, note };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The example plant's rows in turn, each with its own name. */
export async function longTable(): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), "beltcheck-bench-"));
  const [, headings, ...drives] = readFileSync("examples/plant/plant.belt.csv", "utf8").trim().split("\n");
  const run = (count: number, format: string): string => {
    const [table, output] = [join(folder, `${count}.belt.csv`), join(folder, "report")];
    const rows = Array.from({ length: count }, (_, index) => drives[index % drives.length]?.replace(",", `,${index} `));
    writeFileSync(table, [headings, ...rows].join("\n"));
    const flags = ["--defaults", "examples/plant/defaults.yaml", "--format", format, "--output", output];
    const { stdout, stderr } = node(SMALL_HEAP, "--import", REPORT_MEMORY, CLI, "check", table, ...flags);
    assert.ok(stdout.includes(`${count} designs checked`), `${count} rows in ${format} do not fit in a 256 MB heap`);
    return stderr;
  };
  try {
    const times = await sideBySide(
      () => void run(5_000, "summary"),
      () => void run(500, "summary"),
      { rounds: 1, warmUp: 0 },
    );
    const most = Math.max(
      ...["json", "html", "markdown", "csv", "sarif", "junit", "parts", "cards"].map((format) =>
        Number(megabytes(run(5_000, format))),
      ),
    );
    return {
      measure: "A table of 5,000 rows",
      against: "one of 500",
      target: 11,
      ...times,
      note: `each format fits a 256 MB heap; ${most} MB at most`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Sends a brief to one server eight times at once, which is all that it accepts, and says how they were answered. */
export async function eightAtOnce(brief: object): Promise<string> {
  const server = spawn(process.execPath, [SMALL_HEAP, CLI, "serve", "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const address = /http:\S+\//.exec(String(await once(server.stdout, "data")))?.[0];
    const send = () => fetch(`${address}api/v1/size`, { method: "POST", body: JSON.stringify(brief) });
    const answers = await Promise.all(Array.from({ length: 8 }, send)).catch(() => undefined);
    if (!answers) return "**missed**: eight at once do not fit in the server's 256 MB heap";
    return `eight at once fit in the server's, and ${answers.filter(({ ok }) => ok).length} get drives in time`;
  } finally {
    server.kill();
  }
}

/** Sizes a brief in a process of its own, and says how much memory that took. */
export function memoryToSize(brief: object): string {
  const folder = mkdtempSync(join(tmpdir(), "beltcheck-bench-"));
  try {
    const file = join(folder, "widest.brief.json");
    writeFileSync(file, JSON.stringify(brief));
    const { status, stderr } = node(SMALL_HEAP, "--import", REPORT_MEMORY, CLI, "size", file);
    assert.ok(status !== 2 && status !== 3, `The widest brief is invalid or incomplete: ${stderr}`);
    if (status !== 0) return "**missed**: the widest brief gets no answer within a 256 MB heap";
    return `the widest brief takes ${megabytes(stderr)} MB at most, with a 256 MB heap`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function underLoad(): Promise<Row> {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const agent = new Agent({ keepAlive: true });
  try {
    const address = /http:\S+\//.exec(String(await once(server.stdout, "data")))?.[0];
    const post = async (text: string): Promise<Buffer> => {
      const sent = request(`${address}api/v1/check`, {
        method: "POST",
        agent,
        headers: { "content-type": "application/json" },
      }).end(text);
      const [response] = await once(sent, "response");
      assert.equal(response.statusCode, 200);
      return Buffer.concat(await response.toArray());
    };
    for (const text of EXAMPLE_TEXTS)
      assert.equal(JSON.stringify(JSON.parse(String(await post(text))).designs[0]), JSON.stringify(await check(text)));

    const texts = cycled(REQUESTS);
    const lanes = Array.from({ length: CONNECTIONS }, (_, lane) =>
      texts.filter((_, index) => index % CONNECTIONS === lane),
    );
    const times = await sideBySide(
      // The server closes connections that idle through the other side's turn.
      () => Promise.all(lanes.map((lane) => inTurn(lane, post))).finally(() => agent.destroy()),
      () => inTurn(texts, (text) => check(text)),
      { count: REQUESTS, rounds: 9, warmUp: 5 },
    );
    return { measure: "An API check under load", against: "the library's", target: 1.7, ...times };
  } finally {
    agent.destroy();
    server.kill();
  }
}
