import type { BeltModel, Drive, Pulley } from "../facts/core/drive.js";
import { driveOf, type Fact } from "../facts/core/fact.js";
import { inputFacts } from "../facts/core/input-facts.js";
import type { Maybe } from "../facts/core/maybe.js";
import * as shared from "../facts/index.js";
import type { Scalar } from "../input/schema/fields.js";
import { BELT_TYPES } from "../input/schema/fields.js";
import { beltsThat, FAMILIES } from "./families.js";

const MODULES = [shared, ...BELT_TYPES.map((type) => FAMILIES[type].facts)];

const derived = MODULES.flatMap((module) => Object.values<unknown>(module)).filter(
  (value): value is Fact => typeof value === "function" && "scope" in value,
);

/** Belt types may share a fact's name, each with its own calculation. */
function joined(first: Fact, second: Fact): Fact {
  const alike = first.scope === second.scope && first.type === second.type && first.variesWith === second.variesWith;
  if (!alike || beltsThat(first.existsFor).some((type) => second.existsFor(FAMILIES[type])))
    throw new Error(`Two facts are named ${first.id}, and they differ in kind or share a belt type`);
  const read = (subject: Drive & Pulley) => (first.existsFor(driveOf(subject).model) ? first : second)(subject);
  return Object.assign(read, first, {
    existsFor: (model: BeltModel) => first.existsFor(model) || second.existsFor(model),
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
