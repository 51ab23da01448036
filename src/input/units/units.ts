export type UnitSystem = "metric" | "imperial";

export interface Unit {
  symbol: string;
  /** Canonical value = (value + offset) × factor. */
  factor: number;
  offset?: number;
  system?: UnitSystem;
  spellings: string[];
  /** Differs from a far larger unit by letter case alone, and is the less likely of the two. */
  doubtful?: boolean;
}

export const ABSOLUTE_ZERO = -273.15;
export const INCH = 25.4;
export const POUND = 0.45359237;
const GRAVITY = 9.80665;
export const POUND_FORCE = POUND * GRAVITY;
const PSI = POUND_FORCE / INCH ** 2;

const unitIn =
  (system?: UnitSystem) =>
  (symbol: string, factor: number, spellings = "", more: Partial<Unit> = {}): Unit => ({
    symbol,
    factor,
    system,
    spellings: [symbol, ...spellings.split(",").filter(Boolean)],
    ...more,
  });
const metric = unitIn("metric");
const imperial = unitIn("imperial");
const common = unitIn();

/** A force times a length, written in either order. */
function moment(forces: string, lengths: string): string {
  return forces
    .split(",")
    .flatMap((force) => lengths.split(",").flatMap((length) => [`${force} ${length}`, `${length} ${force}`]))
    .join(",");
}

const POUNDS = "lbf,lb,lbs,pound,pounds";
const OUNCES = "ozf,oz,ounce,ounces";
const INCHES = "in,inch,inches";

/** Keyed by dimension, since `rad` is an angle or a dose and `lb` a force or a mass. The first unit is canonical. */
const UNITS = {
  length: [
    metric("mm", 1, "millimeter,millimeters,millimetre,millimetres"),
    imperial("in", INCH, `${INCHES},"`),
    metric("cm", 10),
    metric("m", 1000, "meter,meters,metre,metres"),
    metric("µm", 1e-3, "um,micron,microns"),
    imperial("ft", 12 * INCH, "foot,feet,'"),
    imperial("thou", INCH / 1000, "mil,mils"),
  ],
  angle: [
    common("deg", 1, "°,degree,degrees"),
    common("rad", 180 / Math.PI, "radian,radians"),
    common("mrad", 0.18 / Math.PI),
    common("arcmin", 1 / 60),
    common("arcsec", 1 / 3600),
    common("rev", 360, "revs,revolution,revolutions,turn,turns"),
  ],
  force: [
    metric("N", 1, "newton,newtons"),
    imperial("lbf", POUND_FORCE, POUNDS),
    metric("kN", 1e3),
    metric("daN", 10),
    metric("kgf", GRAVITY, "kp"),
    metric("gf", GRAVITY / 1e3),
    imperial("ozf", POUND_FORCE / 16, OUNCES),
  ],
  torque: [
    metric("N*m", 1, "newton meter,newton meters,newton metre,newton metres"),
    imperial("lbf*in", (POUND_FORCE * INCH) / 1e3, moment(POUNDS, INCHES)),
    imperial("ozf*in", (POUND_FORCE * INCH) / 16e3, moment(OUNCES, INCHES)),
    imperial("lbf*ft", (POUND_FORCE * INCH * 12) / 1e3, moment(POUNDS, "ft,foot,feet")),
    metric("N*cm", 1e-2),
    metric("N*mm", 1e-3),
    metric("mN*m", 1e-3),
    metric("daN*m", 10, "m daN"),
    metric("kN*m", 1e3),
    metric("MN*m", 1e6),
    metric("kgf*cm", GRAVITY / 100, moment("kgf,kg", "cm")),
    metric("kgf*m", GRAVITY, "kg m,kp m"),
    metric("gf*cm", GRAVITY / 1e5, "g cm"),
  ],
  power: [
    metric("W", 1, "watt,watts"),
    imperial("hp", (550 * 12 * INCH * POUND_FORCE) / 1e3, "bhp,horsepower"),
    metric("kW", 1e3, "kilowatt,kilowatts"),
    metric("PS", 75 * GRAVITY, "CV,ch,pk"),
    metric("mW", 1e-3),
    metric("MW", 1e6),
  ],
  rotationalSpeed: [
    common(
      "rpm",
      1,
      "r/min,rev/min,1/min,/min,min^-1,U/min,Upm,tr/min,tr/mn,t/min,giri/min,g/min,obr/min,omw/min,revs/min",
    ),
    common("rev/s", 60, "rps,r/s"),
    common("rad/s", 30 / Math.PI),
  ],
  speed: [
    metric("m/s", 1, "m/sec"),
    imperial("ft/min", (12 * INCH) / 60e3, "fpm"),
    metric("mm/s", 1e-3, "mm/sec"),
    metric("m/min", 1 / 60),
    metric("mm/min", 1 / 60e3),
    imperial("ft/s", (12 * INCH) / 1e3, "ft/sec,fps"),
    imperial("in/s", INCH / 1e3, "in/sec,ips"),
    imperial("in/min", INCH / 60e3, "ipm"),
  ],
  angularAcceleration: [
    common("rad/s^2", 1),
    common("rpm/s", Math.PI / 30),
    common("rev/s^2", 2 * Math.PI),
    common("deg/s^2", Math.PI / 180, "°/s^2"),
  ],
  acceleration: [
    metric("m/s^2", 1),
    imperial("ft/s^2", (12 * INCH) / 1e3),
    metric("mm/s^2", 1e-3),
    imperial("in/s^2", INCH / 1e3),
    common("g", GRAVITY),
  ],
  mass: [
    metric("kg", 1),
    imperial("lb", POUND, "lbs,lbm,pound,pounds"),
    metric("g", 1e-3, "gram,grams"),
    imperial("oz", POUND / 16, "ounce,ounces"),
  ],
  massPerLength: [
    metric("kg/m", 1),
    imperial("lb/ft", (POUND * 1e3) / (12 * INCH)),
    metric("g/m", 1e-3),
    imperial("oz/ft", (POUND * 1e3) / (192 * INCH)),
    imperial("lb/in", (POUND * 1e3) / INCH),
  ],
  stress: [
    metric("MPa", 1, "N/mm^2"),
    imperial("psi", PSI, "lbf/in^2"),
    metric("GPa", 1e3),
    metric("kPa", 1e-3),
    metric("Pa", 1e-6),
    imperial("ksi", 1e3 * PSI, "kpsi"),
  ],
  temperature: [
    metric("degC", 1, "°C,C,celsius,degrees C"),
    imperial("degF", 5 / 9, "°F,F,fahrenheit,degrees F", { offset: -32 }),
    metric("K", 1, "kelvin", { offset: ABSOLUTE_ZERO }),
  ],
  temperatureDifference: [metric("K", 1, "degC,°C"), imperial("degF", 5 / 9, "°F")],
  concentration: [common("pphm", 1), common("ppm", 100), common("ppb", 0.1)],
  dose: [
    common("rad", 1, "rads"),
    common("Gy", 100, "gray"),
    common("kGy", 1e5),
    common("MGy", 1e8),
    common("krad", 1e3),
    common("Mrad", 1e6),
    common("mrad", 1e-3, "", { doubtful: true }),
    common("mGy", 0.1),
  ],
  percent: [common("%", 1, "percent,% RH")],
  resistance: [
    common("ohm", 1, "Ω,ohms"),
    common("kohm", 1e3, "kΩ,kohms"),
    common("Mohm", 1e6, "MΩ,Mohms,megohm,megohms"),
    common("mohm", 1e-3, "mΩ,mohms", { doubtful: true }),
  ],
  time: [
    common("s", 1, "sec,secs,second,seconds"),
    common("ms", 1e-3, "msec,millisecond,milliseconds"),
    common("min", 60, "minute,minutes"),
  ],
  duration: [
    common("years", 1, "year,yr,yrs,y"),
    common("months", 1 / 12, "month"),
    common("weeks", 7 / 365.25, "week"),
    common("days", 1 / 365.25, "day,d"),
  ],
  unbalance: [
    metric("g*mm", 1),
    imperial("oz*in", (POUND * 1e3 * INCH) / 16, moment(OUNCES, INCHES)),
    metric("g*cm", 10),
    metric("N*mm", 1e3 / GRAVITY),
  ],
  density: [metric("kg/m^3", 1), imperial("lb/in^3", (POUND * 1e9) / INCH ** 3), metric("g/cm^3", 1e3, "g/cc")],
  expansion: [
    metric("/K", 1, "1/K,/°C,1/°C,/degC,1/degC"),
    imperial("/degF", 1.8, "/°F,1/°F,1/degF"),
    metric("µm/m/K", 1e-6, "ppm/K,ppm/°C"),
  ],
  inertia: [
    metric("kg*m^2", 1),
    imperial("lb*in^2", (POUND * INCH ** 2) / 1e6),
    metric("kg*cm^2", 1e-4),
    metric("kg*mm^2", 1e-6),
    metric("g*cm^2", 1e-7),
    imperial("lb*ft^2", (POUND * (12 * INCH) ** 2) / 1e6),
    imperial("oz*in^2", (POUND * INCH ** 2) / 16e6),
  ],
  stiffness: [metric("N/mm", 1), imperial("lbf/in", POUND_FORCE / INCH), metric("N/µm", 1e3), metric("N/m", 1e-3)],
  frequency: [common("Hz", 1)],
  number: [common("", 1)],
} satisfies Record<string, [Unit, ...Unit[]]>;

export type Dimension = keyof typeof UNITS;
export const DIMENSIONS = Object.keys(UNITS) as Dimension[];

export function unitsOf(dimension: Dimension): readonly Unit[] {
  return UNITS[dimension];
}

export function canonicalUnit(dimension: Dimension): Unit {
  return UNITS[dimension][0];
}

/** The unit that a system reads bare numbers in, and shows figures in. */
export function usualUnit(dimension: Dimension, system: UnitSystem): Unit {
  return unitsOf(dimension).find((unit) => unit.system === system) ?? canonicalUnit(dimension);
}

export function toCanonical(value: number, unit: Unit): number {
  return (value + (unit.offset ?? 0)) * unit.factor;
}

export function fromCanonical(value: number, unit: Unit): number {
  return value / unit.factor - (unit.offset ?? 0);
}

/** `lengthPerTime` as words: "a length per time". */
export function dimensionName(dimension: Dimension): string {
  const words =
    dimension === "percent" ? "percentage" : dimension.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `${/^[aeiou]/.test(words) ? "an" : "a"} ${words}`;
}
