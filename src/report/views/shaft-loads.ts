import type { Checked } from "../../check.js";
import { fillText } from "../../engine/phrase.js";

const SHAFT_LOAD =
  '{{pulley.shaftLoad}} on "{{pulley.id}}", at {{pulley.shaftLoadAngle}} anticlockwise from the x axis';

/** Each running shaft load with its direction, for the formats that have no table of pulleys. */
export function shaftLoadsOf({ examination }: Checked): { pulley: string; text: string }[] {
  if (!examination) return [];
  const { drive, system } = examination;
  return drive.pulleys.flatMap((subject) => {
    const text = fillText(SHAFT_LOAD, { subject, system });
    return text ? { pulley: subject.stated.id, text } : [];
  });
}
