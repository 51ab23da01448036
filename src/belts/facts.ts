import { cached } from "../cached.js";
import type { BeltModel, Drive, Pulley } from "../facts/core/drive.js";
import { driveOf, type Fact } from "../facts/core/fact.js";
import { INPUT_FACTS } from "../facts/core/input-facts.js";
import type { Maybe } from "../facts/core/maybe.js";
import * as serviceFactors from "../facts/friction/service-factor.js";
import * as grooved from "../facts/grooved/index.js";
import * as shared from "../facts/index.js";
import { BELT_TYPES, type Scalar } from "../input/schema/fields.js";
import { beltsThat, FAMILIES } from "./families.js";

// The descriptions of facts that share a name are joined in this order.
const MODULES = [shared, ...BELT_TYPES.map((type) => FAMILIES[type].facts), serviceFactors, grooved];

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

/** The name of every fact that a rule or a message may read. */
export const factIds = (): string[] => [...new Set([...INPUT_FACTS.keys(), ...derived.map(({ id }) => id)])];

const derivedById = new Map<string, Fact[]>();
for (const fact of derived) derivedById.set(fact.id, [...(derivedById.get(fact.id) ?? []), fact]);

export const isFact = (id: string): boolean => INPUT_FACTS.has(id) || derivedById.has(id);

/** A check reads few of the facts, so each is put together when it is first named. */
export const factNamed = cached((id: string): Fact => {
  if (!isFact(id)) throw new Error(`There is no fact named ${id}`);
  // A field that can be written in two dimensions may have a calculation of its name, which gives it in one.
  return (derivedById.get(id) ?? [(INPUT_FACTS.get(id) as () => Fact)()]).reduce(joined);
});

/** What a fact of its scope is about: a pulley's rule reads the drive's facts too. */
export function subjectFor(fact: Pick<Fact, "scope">, subject: Drive | Pulley): Drive & Pulley {
  return (fact.scope === "pulley" ? subject : driveOf(subject)) as Drive & Pulley;
}

export function readFact(fact: Fact, subject: Drive | Pulley): Maybe<Scalar> {
  return fact(subjectFor(fact, subject));
}
