/** The Metal Belt Design Guide's formulas, in N, mm and MPa. */

export interface Strip {
  width: number;
  thickness: number;
  /** E ÷ (1 − ν²): a wide strip bends as a plate. */
  plateModulus: number;
  /** Of the smallest pulley. */
  diameter: number;
}

export function plateModulusOf(modulus: number, poissonRatio: number): number {
  return modulus / (1 - poissonRatio ** 2);
}

export function tensileStress(force: number, { width, thickness }: Pick<Strip, "width" | "thickness">): number {
  return force / (width * thickness);
}

export function bendingStressOf({ plateModulus, thickness, diameter }: Omit<Strip, "width">): number {
  return (plateModulus * thickness) / diameter;
}

export function totalStressOf(force: number, strip: Strip): number {
  return tensileStress(force, strip) + bendingStressOf(strip);
}

/** Total stress is a/t + b·t, so the thicknesses that keep it allowable lie between the roots of a quadratic. */
export function passingThicknesses(
  force: number,
  strip: Strip,
  allowable: number,
): { min: number; max: number } | undefined {
  const bendingSlope = strip.plateModulus / strip.diameter;
  const discriminant = allowable ** 2 - (4 * bendingSlope * force) / strip.width;
  if (!(discriminant >= 0)) return undefined;
  const root = Math.sqrt(discriminant);
  return { min: (allowable - root) / (2 * bendingSlope), max: (allowable + root) / (2 * bendingSlope) };
}

/** The smallest pulley that passes at this thickness, width and force. */
export function passingDiameter(force: number, strip: Strip, allowable: number): number | undefined {
  const room = allowable - tensileStress(force, strip);
  return room > 0 ? (strip.plateModulus * strip.thickness) / room : undefined;
}

/** The narrowest belt that passes at this thickness, pulley and force. */
export function passingWidth(force: number, strip: Strip, allowable: number): number | undefined {
  const room = allowable - bendingStressOf(strip);
  return room > 0 ? force / (strip.thickness * room) : undefined;
}

/** The thickness that needs the least width: it spends half the allowable stress on bending. */
export function balancedThickness(strip: Strip, allowable: number): number {
  return (allowable * strip.diameter) / (2 * strip.plateModulus);
}
