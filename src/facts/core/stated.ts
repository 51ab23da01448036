import type { Design } from "../../generated/design.js";
import { childField, designFields, type Scalar } from "../../input/schema/fields.js";
import { rowOf } from "../../tables/tables.js";
import { type Drive, fieldOf, type Pulley } from "./drive.js";
import { memo } from "./fact.js";
import { type Maybe, needs } from "./maybe.js";

/** Typed readers of a design's fields. Each gives the stated value, else the default, else what is needed. */

type Group = "belt" | "layout" | "load" | "application";
type Value<Fields, Key extends keyof Fields> = Maybe<NonNullable<Fields[Key]>>;
type Environment = NonNullable<Design["environment"]>;

function defaultOf(drive: Drive, group: Group | "pulleys", key: string): Scalar | undefined {
  const parent = childField(designFields(drive.design.belt.type), group);
  const value = drive.model.defaultOf?.(drive, `${group}.${key}`) ?? childField(parent?.item ?? parent, key)?.default;
  if (value !== undefined) drive.assumeDefault(`${group === "pulleys" ? "pulleys[]" : group}.${key}`, value);
  return value;
}

function readerOf<Name extends Group>(group: Name) {
  type Fields = NonNullable<Design[Name]>;
  return <Key extends keyof Fields & string>(drive: Drive, key: Key): Value<Fields, Key> => {
    const stated = (drive.design[group] as Fields | undefined)?.[key];
    return (stated ?? defaultOf(drive, group, key) ?? needs(`${group}.${key}`)) as Value<Fields, Key>;
  };
}

export const belt = readerOf("belt");
export const layout = readerOf("layout");
export const load = readerOf("load");
export const application = readerOf("application");

export function own<Key extends keyof Pulley["stated"]>(pulley: Pulley, key: Key): Value<Pulley["stated"], Key> {
  return (pulley.stated[key] ?? defaultOf(pulley.drive, "pulleys", key) ?? needs(fieldOf(pulley, key))) as Value<
    Pulley["stated"],
    Key
  >;
}

const BENIGN: Environment = {
  hazardous: false,
  staticSensitive: false,
  cleanRoom: false,
  corrosive: false,
  vacuum: false,
  water: "none",
  waterAdditives: false,
  oil: "none",
  dust: false,
  debris: false,
};

/** The stated conditions over the preset's. */
export const conditionsOf = memo((drive: Drive): Environment => {
  const stated = drive.design.environment ?? {};
  const implied: Environment = stated.dustKind ? { dust: true } : {};
  if (!stated.preset) return { ...implied, ...stated };
  const { temperature, minTemperature, ozone, radiation } = rowOf<
    Record<"minTemperature" | "temperature" | "ozone" | "radiation", number>
  >("environments", "preset", stated.preset);
  drive.assume("environment.preset", "preset");
  return {
    ...BENIGN,
    ozone,
    radiation,
    // A stated −40 °C must not hide behind the preset's lowest temperature, nor a stated minimum behind its highest.
    temperature: Math.max(temperature, stated.minTemperature ?? temperature),
    minTemperature: Math.min(
      minTemperature,
      stated.temperature ?? minTemperature,
      stated.peakTemperature ?? minTemperature,
    ),
    ...implied,
    ...stated,
  };
});

export function environment<Key extends keyof Environment>(drive: Drive, key: Key): Value<Environment, Key> {
  return (conditionsOf(drive)[key] ?? needs(`environment.${key}`)) as Value<Environment, Key>;
}
