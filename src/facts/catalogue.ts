import type { Scalar } from "../spec/fields.js";
import * as belt from "./belt.js";
import * as cable from "./cable.js";
import * as clearance from "./clearance.js";
import type { Drive, Pulley } from "./drive.js";
import { driveOf, type Fact } from "./fact.js";
import * as geometry from "./geometry.js";
import { inputFacts } from "./input-facts.js";
import * as load from "./load.js";
import type { Maybe } from "./maybe.js";
import * as alloy from "./metal/alloy.js";
import * as friction from "./metal/friction.js";
import * as metalPulleys from "./metal/pulleys.js";
import * as remedies from "./metal/remedies.js";
import * as stress from "./metal/stress.js";
import * as pathParts from "./path-parts.js";
import * as pulleySize from "./pulley-size.js";
import * as shaftLoad from "./shaft-load.js";
import * as flanges from "./sync/flanges.js";
import * as installation from "./sync/installation.js";
import * as miniature from "./sync/miniature.js";
import * as syncPulleys from "./sync/pulleys.js";
import * as rating from "./sync/rating.js";
import * as section from "./sync/section.js";
import * as tensionTable from "./sync/tension-table.js";
import * as takeUp from "./take-up.js";
import * as tension from "./tension.js";
import * as wholeBelts from "./whole-belts.js";

const MODULES = [
  belt,
  pulleySize,
  geometry,
  clearance,
  pathParts,
  takeUp,
  wholeBelts,
  load,
  tension,
  shaftLoad,
  section,
  rating,
  tensionTable,
  installation,
  flanges,
  syncPulleys,
  miniature,
  cable,
  alloy,
  friction,
  stress,
  remedies,
  metalPulleys,
];

const derived = MODULES.flatMap((module) => Object.values(module)).filter((value): value is never => "scope" in value);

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
