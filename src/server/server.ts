import { createHash } from "node:crypto";
import { createServer, type Server } from "node:http";
import express, { type Express } from "express";
import helmet from "helmet";
import { stylesheet } from "../report/templating/helpers.js";
import { VERSION } from "../version.js";
import { apiRoutes } from "./api.js";
import { Checker, type RulesetLoader } from "./checking.js";
import { answerWithError, HttpError } from "./http-error.js";
import { liveRoutes } from "./page/live-routes.js";
import { pageRoutes } from "./page/routes.js";

const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 1_000 };
/** For a caller that stops reading its answer. */
const IDLE_TIMEOUT = 60_000;

function securityHeaders(): ReturnType<typeof helmet> {
  const reportStyle = `'sha256-${createHash("sha256").update(stylesheet()).digest("base64")}'`;
  const self = ["'self'"];
  const none = ["'none'"];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: none,
        scriptSrc: self,
        styleSrc: [...self, reportStyle],
        imgSrc: ["data:"],
        connectSrc: self,
        formAction: self,
        baseUri: none,
        frameAncestors: none,
      },
    },
    // These belong to whatever ends TLS in front of it; over plain HTTP they do harm or raise warnings.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
  });
}

function createApp(load: RulesetLoader): Express {
  const checker = new Checker(load);
  const app = express().set("etag", false).disable("x-powered-by");
  app.use(securityHeaders(), (_, response, next) => {
    response.setHeader("Cache-Control", "no-store");
    next();
  });
  app.use("/api/v1", apiRoutes(checker));
  app.get("/healthz", (_, response) => void response.json({ status: "ok", version: VERSION }));
  app.use(pageRoutes(checker), liveRoutes(checker));
  app.use(() => {
    throw new HttpError(404, "There is nothing here for this method. The API is described at /api/v1/openapi.json.");
  });
  return app.use(answerWithError);
}

export function beltcheckServer(load: RulesetLoader): Server {
  return createServer(TIMEOUTS, createApp(load)).setTimeout(IDLE_TIMEOUT);
}
