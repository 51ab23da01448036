import { createServer, type Server } from "node:http";
import express from "express";
import helmet from "helmet";
import STYLESHEET from "../generated/stylesheet.js";
import type { Checker } from "../page/checker.js";
import { VERSION } from "../version.js";
import { apiRoutes } from "./api.js";
import { answerWithError, HttpError } from "./http-error.js";
import { policySource } from "./page-files.js";
import { pageRoutes } from "./pages.js";

const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 30_000, connectionsCheckingInterval: 1_000 };
/** For a caller that stops reading its answer. */
const IDLE_TIMEOUT = 60_000;

function securityHeaders(): ReturnType<typeof helmet> {
  const self = ["'self'"];
  const none = ["'none'"];
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: none,
        scriptSrc: self,
        styleSrc: [...self, policySource(STYLESHEET)],
        imgSrc: ["data:"],
        workerSrc: self,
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

/** `searchTimeLimit` is in ms. */
export function beltcheckServer(checker: Checker, searchTimeLimit?: number): Server {
  const app = express().set("etag", false).disable("x-powered-by");
  app.use(securityHeaders(), (_, response, next) => {
    response.setHeader("Cache-Control", "no-store");
    next();
  });
  app.use("/api/v1", apiRoutes(checker, searchTimeLimit));
  app.get("/healthz", (_, response) => void response.json({ status: "ok", version: VERSION }));
  app.use(pageRoutes(checker));
  app.use(() => {
    throw new HttpError(404, "There is nothing here for this method. The API is described at /api/v1/openapi.json.");
  });
  app.use(answerWithError);
  return createServer(TIMEOUTS, app).setTimeout(IDLE_TIMEOUT);
}
