import type { MachineExamination } from "../../check.js";
import { fillText } from "../../engine/phrase.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { allOf, derive, type Maybe, orUndefined } from "../../facts/core/maybe.js";
import { speedDiameter } from "../../facts/layout/pulley-size.js";
import type { Verdict } from "../../generated/result.js";
import { show } from "../../input/units/display.js";
import { drivesBefore } from "../../machine/links.js";

/** The way of the power through a machine: from each motor to each last drive. */

const ratioTo = (pulley: Pulley): Maybe<number> =>
  derive([speedDiameter(pulley), speedDiameter(pulley.drive.driver)], (driven, driver) => driven / driver);

const ratioText = (ratio: Maybe<number>): string | undefined =>
  orUndefined(derive([ratio], (known) => `${show(known, "number", "metric")}:1`));

/** One for each driven pulley. An axis or a conveyor has none. */
export const ratiosOf = ({ driven }: Drive): string[] => driven.flatMap((pulley) => ratioText(ratioTo(pulley)) ?? []);

export function chainsOf(
  { drives, stages, system }: MachineExamination,
  verdictOf: (id: string) => Verdict | undefined,
) {
  const isLast = ({ id, drivenBy }: (typeof drives)[number]): boolean =>
    Boolean(drivenBy) && !drives.some((other) => other.drivenBy?.drive === id);
  return (stages.length ? drives.filter(isLast) : []).map((last) => {
    const chain = [...drivesBefore(last, drives).toReversed(), last];
    const steps = chain.map(({ id, checked }, index) => {
      const drive = checked?.examination?.drive as Drive;
      const next = chain[index + 1]?.drivenBy;
      const { otherTorque } = stages.find(({ stage }) => stage?.id === chain[index + 1]?.id)?.stage ?? {};
      const [only, another] = drive.driven;
      const output = next ? drive.driven.find(({ stated }) => stated.id === next.pulley) : another ? undefined : only;
      return { id, drive, output, verdict: verdictOf(id), otherTorque };
    });
    const shaft = (subject: Pulley) => ({
      id: subject.stated.id,
      speed: fillText("{{pulley.speed}}", { subject, system }),
    });
    const ratios = allOf(steps.flatMap(({ output }) => (output ? ratioTo(output) : [])));
    return {
      input: steps.map(({ drive }) => shaft(drive.driver))[0],
      steps: steps.map(({ id, verdict, drive, output, otherTorque }) => ({
        id,
        verdict,
        ratio: output && ratioText(ratioTo(output)),
        output: output && shaft(output),
        beltSpeed: output ? undefined : fillText("{{beltSpeed}}", { subject: drive, system }),
        otherTorque: otherTorque && show(otherTorque, "torque", system),
      })),
      overallRatio: ratioText(derive([ratios], (each) => each.reduce((product, ratio) => product * ratio, 1))),
      end: steps.findLast(({ output }) => output)?.output?.stated.id,
    };
  });
}
