import { toRadians } from "./plane.js";

/** Masses in kg, inclines in degrees, forces in N. */

const GRAVITY = 9.80665;

export function weightAlong(mass: number, incline: number): number {
  return mass * GRAVITY * Math.sin(toRadians(incline));
}

export function frictionOn(mass: number, incline: number, coefficient: number): number {
  return mass * GRAVITY * coefficient * Math.sin(toRadians(90 - incline));
}

export function runsBack(incline: number, coefficient: number): boolean {
  return weightAlong(1, incline) > frictionOn(1, incline, coefficient);
}

/** The mass at the belt that an inertia in kg·m² stands for, on a pulley whose diameter is in mm. */
export function massOfInertia(inertia: number, diameter: number): number {
  return inertia / (diameter / 2e3) ** 2;
}
