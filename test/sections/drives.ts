import { check } from "../../src/index.js";
import { patched } from "../../src/input/paths.js";

/** A sound layout on two equal pulleys, so that no mesh factor or speed ratio enters. */
export const drive = (belt, grooves, rpm, patch = {}) =>
  patched(
    {
      belt: { type: "synchronous", teeth: 4 * grooves, ...belt },
      pulleys: [
        { id: "motor", role: "driver", teeth: grooves, flanges: "both" },
        { id: "roller", role: "driven", teeth: grooves, flanges: "both" },
      ],
      layout: { takeUp: "slot", misalignment: "0.1 deg" },
      load: { speed: `${rpm} rpm`, torque: "0.1 N*m" },
      environment: { preset: "indoor" },
    },
    patch,
  );

export const checkDrive = (...parts) => check(drive(...parts));

export const STEEL = { material: "urethane", cord: "steel" };
export const LBF = 4.4482216;
export const LBF_IN = LBF * 0.0254;

/** The torque in N·m of a power at a speed. */
export const kilowatts = (power, rpm) => (power * 30000) / (Math.PI * rpm);
export const horsepower = (power, rpm) => kilowatts(power * 0.74569987, rpm);
