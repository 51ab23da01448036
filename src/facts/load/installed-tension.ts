import type { Span } from "../../mechanics/belt-path.js";
import { naturalFrequency, tensionAtFrequency } from "../../mechanics/span.js";
import { factor } from "../../tables/tables.js";
import type { Drive } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { derive, type Maybe, NONE, needs } from "../core/maybe.js";
import { belt } from "../core/stated.js";
import { carryingSpans, hasCarriage } from "../layout/carriage.js";
import { fittedPathOf } from "../layout/fitted-path.js";
import { idsOf, longestOf, longestSpan } from "../layout/geometry.js";

const { driveFact } = factsFor();

/** A carriage divides its span, so the tension is measured on another. Between drawn clamps, the spans are as drawn. */
const gaugeSpanOf = (drive: Drive): Maybe<Span> =>
  derive([fittedPathOf(drive), hasCarriage(drive) ? carryingSpans(drive) : []], ({ spans, clamps }, carrying) =>
    longestOf(clamps ? spans : spans.filter((span) => !carrying.includes(span))),
  );

export const gaugeSpan = driveFact(
  "gaugeSpan",
  "length",
  "The span on which the tension is measured: the longest that has no carriage on it.",
  (drive) => derive([gaugeSpanOf(drive)], ({ length }) => length),
);

export const gaugeSpanEnds = driveFact("gaugeSpanEnds", "text", "The pulleys at the ends of `gaugeSpan`.", (drive) =>
  derive([gaugeSpanOf(drive)], ({ wheels }) => idsOf(drive, wheels)),
);

export const frequencySpan = driveFact(
  "frequencySpan",
  "length",
  "The span on which a frequency is measured: as stated, else the longest for a stated frequency, else `gaugeSpan`.",
  (drive) =>
    drive.design.belt.tensionSpan ??
    (drive.parsed.writtenAs["belt.tension"] === "frequency" ? longestSpan : gaugeSpan)(drive),
);

export const statedFrequency = driveFact(
  "statedFrequency",
  "frequency",
  "`belt.tension`, where it is stated as a frequency.",
  (drive) => (drive.parsed.writtenAs["belt.tension"] === "frequency" ? belt(drive, "tension") : NONE),
);

export const massOf = (drive: Drive): Maybe<number> =>
  drive.design.belt.massPerLength ??
  drive.model.massPerLength?.(drive) ??
  needs("belt.massPerLength", "massForFrequency");

const isGauged = ({ parsed }: Drive): boolean => parsed.writtenAs["belt.tension"] === "stiffness";

export const gaugedSpan = driveFact(
  "gaugedSpan",
  "length",
  "For a tension that is a gauge's reading, the span that was pressed: as stated, else `gaugeSpan`.",
  (drive) => (isGauged(drive) ? (drive.design.belt.tensionSpan ?? gaugeSpan(drive)) : NONE),
);

export const gaugedDeflection = driveFact("gaugedDeflection", "length", "The deflection of that reading.", (drive) =>
  isGauged(drive) ? (drive.parsed.gaugeDeflection ?? NONE) : NONE,
);

export const gaugedForce = driveFact("gaugedForce", "force", "The force of that reading, on one belt.", (drive) =>
  derive([gaugedDeflection(drive), belt(drive, "tension")], (deflection, rate) => rate * deflection),
);

function gaugedTension(drive: Drive): Maybe<number> {
  if (drive.design.belt.tensionSpan === undefined) drive.assume("belt.tensionSpan", "gaugeSpan");
  return derive([gaugedForce(drive), gaugedDeflection(drive), gaugedSpan(drive)], (force, deflection, span) =>
    deflection > span * factor("deepestGauge")
      ? needs("belt.tension", "deepGauge")
      : (drive.model.gauge?.(drive, { force, deflection, span }) ?? NONE),
  );
}

export const installedTension = driveFact(
  "installedTension",
  "force",
  "`belt.tension` as a force in each span.",
  (drive) => {
    const stated = belt(drive, "tension");
    switch (drive.parsed.writtenAs["belt.tension"]) {
      case "stress":
        return derive([stated, belt(drive, "width"), belt(drive, "thickness")], (stress, b, t) => stress * b * t);
      case "frequency":
        if (drive.design.belt.tensionSpan === undefined) drive.assume("belt.tensionSpan", "longestSpan");
        return derive([stated, massOf(drive), frequencySpan(drive)], tensionAtFrequency);
      case "stiffness":
        return gaugedTension(drive);
      default:
        return stated;
    }
  },
);

export const frequencyAt = (drive: Drive, tension: Maybe<number>): Maybe<number> =>
  derive([tension, massOf(drive), frequencySpan(drive)], (force, mass, span) =>
    span ? naturalFrequency(force, mass, span) : NONE,
  );
