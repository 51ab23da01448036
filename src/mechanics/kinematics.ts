/** Diameters in mm, torque in N·m, pull in N, belt speed in m/s, shaft speed in rpm. */

export function pitchDiameterOf(teeth: number, pitch: number): number {
  return (teeth * pitch) / Math.PI;
}

export function surfaceSpeed(rpm: number, diameter: number): number {
  return (Math.PI * diameter * rpm) / 60e3;
}

export function shaftSpeed(beltSpeed: number, diameter: number): number {
  return (beltSpeed * 60e3) / (Math.PI * diameter);
}

export function pullOf(torque: number, diameter: number): number {
  return (torque * 2e3) / diameter;
}

export function torqueOf(pull: number, diameter: number): number {
  return (pull * diameter) / 2e3;
}

export function torqueAtPower(watts: number, rpm: number): number {
  return (watts * 30) / (Math.PI * rpm);
}

export function powerOf(torque: number, rpm: number): number {
  return (torque * Math.PI * rpm) / 30;
}

/** How far the largest figure lies above the smallest, as a percentage of the smallest. */
export function spread(figures: readonly number[]): number {
  const [low, high] = [Math.min(...figures), Math.max(...figures)];
  return figures.length < 2 || low === high ? 0 : (100 * (high - low)) / low;
}
