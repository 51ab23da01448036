import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { application, load } from "../core/stated.js";

const { driveFact } = factsFor();

export const registration = driveFact(
  "registration",
  "boolean",
  "The drive must hold register: its duty is registration, or it asks for dynamic registration.",
  (drive) => drive.design.application?.dynamicRegistration === true || application(drive, "duty") === "registration",
);

export const positions = (drive: Drive): boolean => ["servo", "stepper"].includes(String(load(drive, "motor")));

export const ruleProfile = driveFact(
  "ruleProfile",
  ["standard", "light-duty"],
  "The profile under which the design is checked.",
  ({ profile }) => profile,
);
