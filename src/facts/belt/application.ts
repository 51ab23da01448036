import { factsFor } from "../core/fact.js";
import { application } from "../core/stated.js";

const { driveFact } = factsFor();

export const registration = driveFact(
  "registration",
  "boolean",
  "The drive must hold register: its duty is registration, or it asks for dynamic registration.",
  (drive) => drive.design.application?.dynamicRegistration === true || application(drive, "duty") === "registration",
);
