import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { carriesLoad } from "./carriage.js";

const { driveFact, pulleyFact } = factsFor();

export const sprungPulleys = ({ pulleys }: Drive): Pulley[] =>
  pulleys.filter(({ stated }) => stated.mount === "spring");

export const idles = pulleyFact(
  "pulley.idles",
  "boolean",
  "The pulley takes no pull. It is an idler, or it is called driven but states no torque or inertia while the load is on the belt.",
  ({ drive, stated }) =>
    stated.role === "idler" ||
    (stated.role === "driven" && carriesLoad(drive) && !(stated.torque || stated.power || stated.inertia)),
);

export const heldBy = driveFact(
  "heldBy",
  ["locked-shafts", "idler-spring", "pulley-spring"],
  "What holds the belt's tension: locked shafts, or a live spring on an idler or on a loaded pulley.",
  (drive) => {
    const sprung = sprungPulleys(drive);
    if (!sprung.length) return "locked-shafts";
    return sprung.some(idles) ? "idler-spring" : "pulley-spring";
  },
);

export const liveSpring = driveFact(
  "liveSpring",
  "boolean",
  "A pulley stays live on its spring.",
  (drive) => heldBy(drive) !== "locked-shafts",
);
