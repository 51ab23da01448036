import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { resolve } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import express from "express";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { readConfig } from "../../src/disk/config-files.js";
import { check } from "../../src/index.js";
import { Checker } from "../../src/page/checker.js";
import { beltcheckServer } from "../../src/server/server.js";
import { checkEach, Searches } from "../../src/server/work.js";
import { beltcheck, folderWith, startServer } from "../support/command.js";
import { design } from "../support/designs.js";
import { cartonerIn, twoStages } from "../support/machines.js";
import { readSchema, schemaErrors } from "../support/schemas.js";
import { SHARED, tableOf } from "../support/tables.js";

const OPENAPI = readSchema("openapi.json");
let server: Awaited<ReturnType<typeof startServer>>;

beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

const json = (body) => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: typeof body === "string" ? body : JSON.stringify(body),
});

function form(files, fields = {}) {
  const body = new FormData();
  for (const [name, content] of files) body.append("files", new File([content], name));
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return { method: "POST", body };
}

/** Sends a request, and holds the answer against what the OpenAPI document promises for it. */
async function call(path, init = {}, route = path.split("?")[0], url = server.url) {
  const response = await fetch(url + path.slice(1), init);
  const text = await response.text();
  const type = response.headers.get("content-type").split(";")[0];
  const method = (init.method ?? "get").toLowerCase();
  const promised = OPENAPI.paths[route][method].responses[response.status];
  expect(promised, `status ${response.status} is not documented`).toBeDefined();
  const pointer = (...steps) => steps.map((step) => encodeURIComponent(String(step).replaceAll("/", "~1"))).join("/");
  const place = promised.$ref ?? `#/${pointer("paths", route, method, "responses", response.status)}`;
  const body = type.endsWith("json") ? JSON.parse(text) : text;
  expect(schemaErrors(`openapi.json${place}/${pointer("content", type, "schema")}`, body)).toEqual([]);
  expect(text).not.toContain(resolve("."));
  expect(text).not.toMatch(/node_modules\/(?!beltcheck)|\bat \S+ \(/);
  return { status: response.status, type, body };
}

describe("the API", () => {
  test("its OpenAPI document is valid, and the schemas that it refers to are served", async () => {
    const { body } = await call("/api/v1/openapi.json");
    const validator = new Validator();
    for (const name of ["design.schema.json", "machine.schema.json", "result.schema.json"])
      await validator.addSpecRef(readSchema(name), `./schemas/${name}`);
    expect(await validator.validate(body)).toEqual({ valid: true });
    for (const [, file] of JSON.stringify(body).matchAll(/"\$ref":"(\.\/[^"#]+)/g))
      expect((await fetch(new URL(file, `${server.url}api/v1/openapi.json`))).status).toBe(200);
  });

  test("a check answers 200 for any verdict, with the library's result", async () => {
    for (const patch of [{}, { "environment.ozone": "150 pphm" }, { environment: null }]) {
      const text = JSON.stringify(design(patch));
      expect(await call("/api/v1/check", json(text))).toMatchObject({
        status: 200,
        body: { designs: [await check(text)] },
      });
    }
  });

  test("it takes YAML, UTF-16, curl's default type, and several files with their names", async () => {
    const verdict = async (type, body) =>
      (await call("/api/v1/check", { method: "POST", headers: { "content-type": type }, body })).body.verdict;
    expect(await verdict("application/yaml", stringify(design()))).toBe("pass");
    expect(
      await verdict("application/x-www-form-urlencoded", Buffer.from(`\uFEFF${JSON.stringify(design())}`, "utf16le")),
    ).toBe("pass");
    const { body } = await call(
      "/api/v1/check",
      form([
        ["größe.json", JSON.stringify(design())],
        ["../../b.yaml", stringify(design({}, "metal"))],
      ]),
    );
    expect(body.designs.map(({ file, verdict }) => [file, verdict])).toEqual([
      ["größe.json", "pass"],
      ["b.yaml", "pass"],
    ]);
  });

  test.each([
    ["text/html", "", "text/html"],
    ["application/sarif+json", "", "application/sarif+json"],
    ["application/json, text/plain, */*", "", "application/json"],
    ["text/html", "?format=junit", "application/xml"],
    ["*/*", "?format=csv", "text/csv"],
  ])("Accept %s and %j give %s", async (accept, query, type) => {
    expect((await call(`/api/v1/check${query}`, { ...json(design()), headers: { accept } })).type).toBe(type);
  });

  test("its options apply", async () => {
    expect(
      (await call("/api/v1/check?failOn=warning", json(design({ "environment.oil": "prolonged" })))).body.verdict,
    ).toBe("fail");
    expect((await call("/api/v1/check?requireSignoff=true", json(design()))).body.verdict).toBe("incomplete");
  });

  const small = JSON.stringify(design());
  test.each([
    ["bad syntax", 422, "", json("{"), /JSON syntax error/],
    ["no body", 422, "", { method: "POST" }, /empty/],
    ["a config in the design", 422, "", json(design({ config: "x.json" })), /Unknown key/],
    ["a config in the query", 400, "?config=beltcheck.config.json", json(small), /Unknown parameter/],
    ["a template in the form", 400, "", form([["a.json", small]], { template: "{{x}}" }), /file part/],
    ["a mistyped option", 400, "?failOn=warnings", json(small), /failOn/],
    ["an unknown format", 400, "?format=pdf", json(small), /format/],
    [
      "a broken upload",
      400,
      "",
      { method: "POST", headers: { "content-type": "multipart/form-data; boundary=x" }, body: "--x\r\nnope" },
      /malformed/,
    ],
    ["an Accept that nothing meets", 406, "", { ...json(small), headers: { accept: "image/png" } }, /Accept one of/],
    ["a body past the limit", 413, "", json(small.padEnd(2 ** 20 + 1)), /1 MiB/],
    ["a file past the limit", 413, "", form([["a.json", small.padEnd(2 ** 20 + 1)]]), /1 MiB/],
    ["21 files", 413, "", form(Array(21).fill(["a.json", small])), /20 files/],
    [
      "20 files, one of 1 MiB",
      200,
      "",
      form([...Array(19).fill(["a.json", small]), ["b.json", small.padEnd(2 ** 20)]]),
      /"verdict":"pass"/,
    ],
    ["another media type", 415, "", { ...json(small), headers: { "content-type": "image/png" } }, /application\/json/],
  ])("%s is %d, in JSON with the cause", async (_, status, query, init, cause) => {
    const answer = await call(`/api/v1/check${query}`, init);
    expect([answer.status, JSON.stringify(answer.body)]).toEqual([status, expect.stringMatching(cause)]);
  });

  test("it gives its health, the rules, the schemas, checklists and repairs", async () => {
    expect((await call("/healthz")).body.status).toBe("ok");
    expect((await call("/api/v1/rules?search=ozone&severity=error")).body.map(({ id }) => id)).toEqual(["sync/ozone"]);
    expect((await call("/api/v1/rules/sync/ozone", {}, "/api/v1/rules/{family}/{name}")).body.fields).toContain(
      "environment.ozone",
    );
    expect((await call("/api/v1/rules/sync/ozon", {}, "/api/v1/rules/{family}/{name}")).status).toBe(404);
    expect((await call("/api/v1/schemas/design", {}, "/api/v1/schemas/{name}")).body).toEqual(
      readSchema("design.schema.json"),
    );
    expect((await call("/api/v1/schemas/..%2Fpackage.json", {}, "/api/v1/schemas/{name}")).status).toBe(404);
    expect((await call("/api/v1/checklist?format=markdown", json(design()))).body).toMatch(
      /- \[ \] .*`sync\/prototype-test`/,
    );
    const { body } = await call("/api/v1/suggest?lock=belt.width", json(design({ "load.torque": "1.2 N*m" })));
    expect(body.suggestions[0].design.belt.width).toBe("9 mm");
  });

  test("it finds the margins of one design", async () => {
    const { body } = await call("/api/v1/margins?field=layout.misalignment&field=load.peakTorque", json(design()));
    expect(body.margins.slice(3, 5).map(({ upper }) => upper.value)).toEqual([85, 0.25]);
    expect((await call("/api/v1/margins?field=belt.colour", json(design()))).status).toBe(400);
    expect((await call("/api/v1/margins", json({}))).status).toBe(422);
  });

  test("a profile is chosen by the query, unless the config has chosen one", async () => {
    const crooked = json(design({ "layout.misalignment": "0.3 deg" }));
    const judged = async (url) => {
      const [{ verdict, profile }] = (await (await fetch(url, crooked)).json()).designs;
      return [verdict, profile];
    };
    expect(await judged(`${server.url}api/v1/check`)).toEqual(["fail", "standard"]);
    expect(await judged(`${server.url}api/v1/check?profile=light-duty`)).toEqual(["pass", "light-duty"]);
    expect((await call("/api/v1/check?profile=light", crooked)).status).toBe(400);
    const rule = await call("/api/v1/rules/sync/misalignment?profile=light-duty", {}, "/api/v1/rules/{family}/{name}");
    expect(rule.body.severity).toBe("warning");

    const { path } = folderWith({ "beltcheck.config.json": { profile: "standard" } });
    const strict = await startServer(["--config", path("beltcheck.config.json")]);
    onTestFinished(() => strict.stop());
    expect(await judged(`${strict.url}api/v1/check?profile=light-duty`)).toEqual(["fail", "standard"]);
  });

  test("it sizes a brief, asks for what one lacks, and refuses a design that has pulleys", async () => {
    const { body } = await call("/api/v1/size", json(readFileSync("templates/starters/brief.json", "utf8")));
    expect([body.outcome, (await check(body.candidates[0].design)).verdict]).toEqual(["sized", "pass"]);
    expect(
      await call("/api/v1/size", json({ belt: { type: "synchronous" }, requirements: { ratio: 2 } })),
    ).toMatchObject({
      status: 200,
      body: { outcome: "incomplete", candidates: [] },
    });
    expect(await call("/api/v1/size", json(design()))).toMatchObject({ status: 422, body: { outcome: "invalid" } });
  });

  test("it draws a design for CAD, and says why where it cannot", async () => {
    expect(await call("/api/v1/check?format=dxf", json(design()))).toMatchObject({
      status: 200,
      type: "image/vnd.dxf",
    });
    expect(await call("/api/v1/check?format=svg", json("{}"))).toMatchObject({
      status: 422,
      body: { verdict: "invalid" },
    });
    const unplaced = await call("/api/v1/check?format=svg", json(design({ "belt.teeth": null })));
    expect([unplaced.status, unplaced.body.error.message]).toEqual([
      400,
      expect.stringContaining("layout.centerDistance"),
    ]);
  });

  test("an unknown route is 404, in JSON", async () => {
    const response = await fetch(`${server.url}nothing`);
    expect([response.status, (await response.json()).error.status]).toEqual([404, 404]);
  });
});

describe("long work", () => {
  async function listening(own) {
    await once(own.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void own.close().closeAllConnections());
    return `http://127.0.0.1:${own.address().port}/`;
  }

  test("a search that reaches the time limit with nothing found is 504, and a brief is told how to narrow it", async () => {
    const url = await listening(beltcheckServer(new Checker({ config: readConfig(undefined) }), 0));
    const searched = (route, body) => call(route, json(body), route, url);
    const hopeless = design({ "load.torque": "90 N*m", "load.peakTorque": "99 N*m" });
    const brief = design({ pulleys: null, belt: { type: "synchronous" }, requirements: { ratio: 2 } });
    expect(await searched("/api/v1/suggest", hopeless)).toMatchObject({ status: 504, body: { outcome: "gave-up" } });
    expect(await searched("/api/v1/size", brief)).toMatchObject({
      status: 504,
      body: { outcome: "gave-up", obstacles: expect.arrayContaining([expect.objectContaining({ kind: "narrow" })]) },
    });
  });

  /** Runs `work` for one request. The function that `work` is given makes the caller hang up. */
  async function forLeavingCaller(work) {
    const caller = new AbortController();
    const app = express();
    const arrived = new Promise((resolve) => app.use((_, response) => resolve([response])));
    fetch(await listening(createServer(app)), { signal: caller.signal }).catch(() => undefined);
    const [response] = await arrived;
    return work(response, () => Promise.all([once(response, "close"), caller.abort()]));
  }

  test("a search is stopped when its caller has gone", async () => {
    const stopped = [];
    await forLeavingCaller((response, leave) =>
      new Searches().answer(response, async ({ signal }) => {
        stopped.push(signal.aborted);
        await leave();
        stopped.push(signal.aborted);
        return { outcome: "gave-up" };
      }),
    );
    expect(stopped).toEqual([false, true]);
  });

  test("the rest of an upload is not checked when its caller has gone", async () => {
    const checked = [];
    const work = forLeavingCaller((response, leave) =>
      checkEach([{ content: "a" }, { content: "b" }], response, ({ content }) => checked.push(content) && leave()),
    );
    await expect(work).rejects.toThrow("The caller has gone");
    expect(checked).toEqual(["a"]);
  });
});

describe("safe to leave running", () => {
  test("it is on loopback, with a strict policy that does not ask for HTTPS", async () => {
    const { headers } = await fetch(server.url);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(headers.get("content-security-policy")).toMatch(
      /^(?!.*(unsafe|upgrade))default-src 'none';script-src 'self'/,
    );
    expect([headers.get("x-content-type-options"), headers.get("strict-transport-security")]).toEqual([
      "nosniff",
      null,
    ]);
  });

  test("names stay text in pages and in headers", async () => {
    const hostile = JSON.stringify(design({ name: "</textarea><script>x</script>" }));
    expect(await (await fetch(server.url, form([['<img src=x>".json', hostile]]))).text()).not.toMatch(/<img|<script>/);
    const { headers } = await fetch(
      server.url,
      form([], { design: hostile, name: 'a"\r\nSet-Cookie: x.json', download: "report" }),
    );
    expect(headers.get("content-disposition")).toMatch(/^attachment; filename="?a-Set-Cookie-x-report\.html"?$/);
  });

  test("200 simultaneous checks each get their own answer, beside an abandoned upload and a search", {
    tags: "sweep",
  }, async () => {
    const abandoned = connect(server.port, "127.0.0.1");
    abandoned.write(
      'POST /api/v1/check HTTP/1.1\r\nHost: x\r\nContent-Type: multipart/form-data; boundary=x\r\nContent-Length: 9999\r\n\r\n--x\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n{',
    );
    const search = call("/api/v1/suggest", json(design({ "load.torque": "90 N*m", "load.peakTorque": "99 N*m" })));
    const answers = Array.from({ length: 200 }, async (_, ozone) => {
      if (ozone === 100) abandoned.destroy();
      const [{ name, verdict }] = (
        await (
          await fetch(
            `${server.url}api/v1/check`,
            json(design({ name: `secret ${ozone}`, "environment.ozone": `${ozone} pphm` })),
          )
        ).json()
      ).designs;
      return [name, verdict];
    });
    expect(await Promise.all(answers)).toEqual(
      answers.map((_, ozone) => [`secret ${ozone}`, ozone > 100 ? "fail" : "pass"]),
    );
    expect((await search).status).toBe(200);
    expect(server.log()).toBe(`beltcheck is at ${server.url}\n`);
  });

  test("a search does not hold up a check that comes after it", { tags: "sweep" }, async () => {
    const order = [];
    const search = fetch(
      `${server.url}api/v1/suggest`,
      json(design({ "load.torque": "9 N*m", "load.peakTorque": "9 N*m", "environment.temperature": "200 degC" })),
    ).then(() => order.push("search"));
    for (let round = 0; round < 3; round += 1)
      await fetch(`${server.url}api/v1/check`, json(design())).then(() => order.push("check"));
    await search;
    expect(order.at(-1)).toBe("search");
  });

  test("a port that is taken gets a clear message", () => {
    expect(beltcheck(["serve", "--port", String(server.port)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Port ${server.port} is already in use`),
    });
  });

  test("it applies its config without telling where that is, and stops cleanly on SIGTERM", async () => {
    const other = await startServer(["--config", resolve("examples/repository/beltcheck.config.json")]);
    const { designs } = await (
      await fetch(`${other.url}api/v1/check`, json(design({ "load.torque": "0.9 N*m" })))
    ).json();
    const idle = connect(other.port, "127.0.0.1").on("error", () => undefined);
    await once(idle, "connect");
    expect(await other.stop()).toEqual([0, null]);
    expect(designs[0]).toMatchObject({ verdict: "fail", config: { file: "beltcheck.config.json" } });
  });
});

describe("a machine", () => {
  const files = (changes) =>
    Object.entries(cartonerIn("", changes)).map(([name, each]) => [name, JSON.stringify(each)]);

  test("comes with its designs inside", async () => {
    const { body } = await call("/api/v1/check", json(twoStages({ "second.load.speed": "600 rpm" })));
    expect([body.verdict, body.machines[0].findings[0].rule]).toEqual(["fail", "machine/stage-speed"]);
    expect(body.designs.map(({ drive }) => drive)).toEqual(["first", "second"]);
  });

  test("or beside them in a form, where each is listed once", async () => {
    const { body } = await call("/api/v1/check", form(files({ "stage-1.belt.json": { "load.power": "2.2 kW" } })));
    expect([body.verdict, body.designs.length, body.machines.length]).toEqual(["fail", 3, 1]);
    const page = await (await fetch(server.url, form(files({})))).text();
    expect(page).toContain("Overall ratio 6:1");
  });

  test("never makes the server read a file", async () => {
    const { status, body } = await call(
      "/api/v1/check",
      json({ drives: [{ id: "a", file: "examples/lift.belt.json" }] }),
    );
    expect([status, body.designs, body.machines[0].errors[0].message]).toEqual([
      422,
      [],
      expect.stringContaining("not given"),
    ]);
  });
});

test.each([
  ["application/json; charset=utf-8", 200],
  ["text/html;charset=UTF-8", 200],
  ["application/json; charset=latin1", 406],
])("Accept: %s gets %i", async (accept, status) => {
  const request = json(design());
  expect((await call("/api/v1/check", { ...request, headers: { ...request.headers, accept } })).status).toBe(status);
});

test("two searches run at a time, and each that waits gets its turn", async () => {
  const searches = new Searches();
  let [running, most, answered] = [0, 0, 0];
  const response = { once() {}, status: () => ({ json: () => answered++ }) };
  const search = async () => {
    most = Math.max(most, ++running);
    await new Promise(setImmediate);
    running -= 1;
    return { outcome: "sized" };
  };
  const all = await Promise.allSettled(Array.from({ length: 9 }, () => searches.answer(response, search)));
  expect([most, answered, all[8].reason.status]).toEqual([2, 8, 503]);
});

describe("a table of drives", () => {
  const defaults = new File([JSON.stringify(SHARED)], "shared.json");
  const upload = (table, fields = {}) => form([["plant.belt.csv", table]], { defaults, ...fields });

  test("is checked as a body, or as a file with its defaults", async () => {
    const bare = await call("/api/v1/check", {
      method: "POST",
      headers: { "content-type": "text/csv" },
      body: tableOf({}),
    });
    expect(bare).toMatchObject({ status: 200, body: { verdict: "incomplete", designs: [{ row: 2 }] } });
    const { status, body } = await call("/api/v1/check?format=summary", upload(tableOf({}, { power: "x" })));
    expect([status, body.match(/,Fan,\w+/g)]).toEqual([422, [",Fan,pass", ",Fan,invalid"]]);
  });

  test("is refused where one design is needed, as are defaults without a table and too many rows", async () => {
    expect((await call("/api/v1/checklist", upload(tableOf({})))).status).toBe(422);
    expect((await call("/api/v1/suggest", upload(tableOf({})))).body.designs[0].errors[0].message).toMatch(
      /is a table/,
    );
    expect((await call("/api/v1/check", form([["a.json", JSON.stringify(design())]], { defaults }))).status).toBe(400);
    const long = `name,belt\n${"a,B60\n".repeat(2501)}`;
    expect(
      (
        await call(
          "/api/v1/check",
          form([
            ["a.csv", long],
            ["b.csv", long],
          ]),
        )
      ).status,
    ).toBe(413);
  });

  test("shows its summary in the form without a script, which keeps the defaults for its downloads", async () => {
    const page = await (await fetch(server.url, upload(tableOf({})))).text();
    expect(page).toMatch(/name="defaultsText"[^>]*>\s*\{&quot;environment.*banner pass.*2 × SPA 1500/s);
    const fields = { design: tableOf({}), defaultsText: JSON.stringify(SHARED), download: "parts" };
    expect(await (await fetch(server.url, form([], fields))).text()).toMatch(/\n2,belt,.*,Fan\r/);
  });
});
