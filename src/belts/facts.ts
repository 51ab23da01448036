import * as axis from "../facts/axis/index.js";
import * as application from "../facts/belt/application.js";
import * as belt from "../facts/belt/belt.js";
import type { Drive, Pulley } from "../facts/core/drive.js";
import { driveOf, type Fact } from "../facts/core/fact.js";
import { inputFacts } from "../facts/core/input-facts.js";
import type { Maybe } from "../facts/core/maybe.js";
import * as grip from "../facts/friction/grip.js";
import * as alignment from "../facts/layout/alignment.js";
import * as bore from "../facts/layout/bore.js";
import * as clearance from "../facts/layout/clearance.js";
import * as geometry from "../facts/layout/geometry.js";
import * as pathParts from "../facts/layout/path-parts.js";
import * as pulleySize from "../facts/layout/pulley-size.js";
import * as slot from "../facts/layout/slot.js";
import * as takeUp from "../facts/layout/take-up.js";
import * as wholeBelts from "../facts/layout/whole-belts.js";
import * as load from "../facts/load/index.js";
import * as requirements from "../facts/requirements/index.js";
import * as statedFigures from "../facts/stated-figures/index.js";
import type { Scalar } from "../input/schema/fields.js";
import * as cable from "./cable/facts.js";
import * as alloy from "./metal/facts/alloy.js";
import * as friction from "./metal/facts/friction.js";
import * as metalPulleys from "./metal/facts/pulleys.js";
import * as remedies from "./metal/facts/remedies.js";
import * as stress from "./metal/facts/stress.js";
import * as freeLength from "./round/facts.js";
import * as sync from "./synchronous/facts/index.js";
import * as vBelts from "./v/facts/index.js";

const MODULES = [
  alignment,
  freeLength,
  grip,
  requirements,
  belt,
  pulleySize,
  geometry,
  clearance,
  pathParts,
  slot,
  takeUp,
  wholeBelts,
  load,
  sync,
  axis,
  cable,
  alloy,
  friction,
  stress,
  remedies,
  metalPulleys,
  application,
  bore,
  statedFigures,
  vBelts,
];

const derived = MODULES.flatMap((module) => Object.values<object>(module)).filter(
  (value): value is never => "scope" in value,
);

/** Belt types may share a fact's name, each with its own calculation. */
function joined(first: Fact, second: Fact): Fact {
  const alike = first.scope === second.scope && first.type === second.type && first.variesWith === second.variesWith;
  if (!alike || first.belts.some((type) => second.belts.includes(type)))
    throw new Error(`Two facts are named ${first.id}, and they differ in kind or share a belt type`);
  const read = (subject: Drive & Pulley) =>
    (first.belts.includes(driveOf(subject).design.belt.type) ? first : second)(subject);
  return Object.assign(read, first, {
    belts: [...first.belts, ...second.belts],
    description: `${first.description} ${second.description}`,
  });
}

function byName(facts: Fact[]): Map<string, Fact> {
  const named = new Map<string, Fact>();
  for (const fact of facts) {
    const earlier = named.get(fact.id);
    named.set(fact.id, earlier ? joined(earlier, fact) : fact);
  }
  return named;
}

/** Every fact that a rule or a message may name. */
export const FACTS: ReadonlyMap<string, Fact> = byName([...inputFacts(), ...derived]);

export function factNamed(id: string): Fact {
  const fact = FACTS.get(id);
  if (!fact) throw new Error(`There is no fact named ${id}`);
  return fact;
}

/** What a fact of its scope is about: a pulley's rule reads the drive's facts too. */
export function subjectFor(fact: Pick<Fact, "scope">, subject: Drive | Pulley): Drive & Pulley {
  return (fact.scope === "drive" ? driveOf(subject) : subject) as Drive & Pulley;
}

export function readFact(fact: Fact, subject: Drive | Pulley): Maybe<Scalar> {
  return fact(subjectFor(fact, subject));
}
