import type { Checked } from "../../check.js";
import { worstVerdict } from "../../engine/result/verdict.js";
import { diffOf, diffView } from "./diff.js";

/** A folder or a machine: its designs and machines, each under the id by which the other revision knows it. */
export interface DesignSet {
  file: string;
  members: Map<string, Checked>;
}

function onlyIn({ members }: DesignSet, other: DesignSet) {
  return [...members].flatMap(([id, { result }]) => {
    const { file, name, verdict } = result;
    return other.members.has(id) ? [] : { id, file, name, verdict };
  });
}

function differs(diff: ReturnType<typeof diffOf>): boolean {
  const { inputs, figures, appeared, gone, margins } = diff;
  const isOther = (["fingerprint", "verdict", "profile"] as const).some((key) => diff.old[key] !== diff.new[key]);
  return isOther || [inputs, figures, appeared, gone, margins].some(({ length }) => length);
}

/** What a revision of a folder or a machine changed. */
export function setDiffOf(before: DesignSet, after: DesignSet) {
  const side = ({ file, members }: DesignSet) => ({
    file,
    verdict: worstVerdict(Array.from(members.values(), ({ result }) => result.verdict)),
  });
  const pairs = [...after.members].flatMap(([id, later]) => {
    const earlier = before.members.get(id);
    return earlier ? { isMachine: Boolean(later.machine), diff: { id, ...diffOf(earlier, later) } } : [];
  });
  const changed = (machines: boolean) =>
    pairs.flatMap(({ isMachine, diff }) => (isMachine === machines && differs(diff) ? diff : []));
  return {
    old: side(before),
    new: side(after),
    added: onlyIn(after, before),
    removed: onlyIn(before, after),
    machines: changed(true),
    designs: changed(false),
    unchanged: pairs.flatMap(({ isMachine, diff }) => (isMachine || differs(diff) ? [] : diff.id)),
  };
}

export function setDiffView(diff: ReturnType<typeof setDiffOf>) {
  return {
    ...diff,
    changes: [...diff.machines.map((each) => ({ ...each, isMachine: true })), ...diff.designs].map(diffView),
  };
}
