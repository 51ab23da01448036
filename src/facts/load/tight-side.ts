import type { Drive, LoadCase, Pulley } from "../core/drive.js";
import { factsFor } from "../core/fact.js";
import { orUndefined } from "../core/maybe.js";
import { carriedReaches, carriesLoad, hasCarriage, pulleysAfterDriver } from "../layout/carriage.js";
import { idles } from "../layout/springs.js";

/** Which spans the load tightens, whatever its size. */

const { directedFact } = factsFor();

/** As `pulleysPassed`. Until the layout is known, a carried load is taken to be on the last span. */
function placesOfLoads(drive: Drive): number[] {
  const carried = orUndefined(carriedReaches(drive))?.at(-1)?.pulleysPassed ?? drive.pulleys.length - 1;
  const driven = drive.driven.filter((pulley) => !idles(pulley));
  return [...driven.map((pulley) => pulleysAfterDriver(pulley) - 0.5), ...(carriesLoad(drive) ? [carried] : [])];
}

/** The belt passes a load between the driver and this place, in the direction of this case. */
const isPastLoad = (drive: LoadCase, place: number): boolean =>
  placesOfLoads(drive).some((load) => (drive.reversed ? load > place : load < place));

/** For drawings, in which a span that carries the load counts as tight. */
export const leavesOnTightSide = (pulley: Pulley): boolean =>
  isPastLoad(pulley.drive, pulleysAfterDriver(pulley) + 0.25);

export const onTightSide = directedFact(
  "pulley.tightSide",
  "boolean",
  "An idler stands on a span that the load tightens. A carriage pulls either way, and so tightens every span.",
  (pulley) => hasCarriage(pulley.drive) || isPastLoad(pulley.drive, pulleysAfterDriver(pulley) - 0.25),
);
