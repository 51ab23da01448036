import type { Scalar } from "../spec/schema/fields.js";
import * as belt from "./belt.js";
import * as cable from "./cable/cable.js";
import type { Drive, Pulley } from "./core/drive.js";
import { driveOf, type Fact } from "./core/fact.js";
import { inputFacts } from "./core/input-facts.js";
import type { Maybe } from "./core/maybe.js";
import * as freeLength from "./friction/free-length.js";
import * as grip from "./friction/grip.js";
import * as alignment from "./layout/alignment.js";
import * as clearance from "./layout/clearance.js";
import * as geometry from "./layout/geometry.js";
import * as pathParts from "./layout/path-parts.js";
import * as pulleySize from "./layout/pulley-size.js";
import * as slot from "./layout/slot.js";
import * as takeUp from "./layout/take-up.js";
import * as wholeBelts from "./layout/whole-belts.js";
import * as installedTension from "./load/installed-tension.js";
import * as load from "./load/load.js";
import * as nameplate from "./load/nameplate.js";
import * as shaftLoad from "./load/shaft-load.js";
import * as speed from "./load/speed.js";
import * as tension from "./load/tension.js";
import * as alloy from "./metal/alloy.js";
import * as friction from "./metal/friction.js";
import * as metalPulleys from "./metal/pulleys.js";
import * as remedies from "./metal/remedies.js";
import * as stress from "./metal/stress.js";
import * as requirements from "./requirements/index.js";
import * as sync from "./sync/index.js";

const MODULES = [
  alignment,
  speed,
  installedTension,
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
  nameplate,
  tension,
  shaftLoad,
  sync,
  cable,
  alloy,
  friction,
  stress,
  remedies,
  metalPulleys,
];

const derived = MODULES.flatMap((module) => Object.values<object>(module)).filter(
  (value): value is never => "scope" in value,
);

const all: Fact[] = [...inputFacts(), ...derived];

/** Every fact that a rule or a message may name. */
export const FACTS: ReadonlyMap<string, Fact> = new Map(all.map((fact) => [fact.id, fact]));

if (FACTS.size < all.length) throw new Error("Two facts have the same name");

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
