import type { Drive, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";

const { driveFact } = factsFor();

export const sprungPulleys = ({ pulleys }: Drive): Pulley[] =>
  pulleys.filter(({ stated }) => stated.mount === "spring");

export const heldBy = driveFact(
  "heldBy",
  ["locked-shafts", "idler-spring", "pulley-spring"],
  "What holds the belt's tension: locked shafts, or a live spring on an idler or on a loaded pulley.",
  (drive) => {
    const sprung = sprungPulleys(drive);
    if (!sprung.length) return "locked-shafts";
    return sprung.some(({ stated }) => stated.role === "idler") ? "idler-spring" : "pulley-spring";
  },
);

export const liveSpring = driveFact(
  "liveSpring",
  "boolean",
  "A pulley stays live on its spring.",
  (drive) => heldBy(drive) !== "locked-shafts",
);
