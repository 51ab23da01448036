import type { Design } from "../../form/plan.js";
import { type Path, valueAt } from "../../input/paths.js";
import { InvalidInput, quote } from "../../input/problem.js";

export type Change = [path: Path, value: unknown];

const listIn = (design: Design, name: string): unknown[] => [design[name] ?? []].flat();

/** A pulley's waivers and sign-offs name it, so they follow its new name. Throws `InvalidInput` for a name that they cannot. */
export function renamedApprovals(design: Design, [[list, index, field], name]: Change): Change[] {
  if (list !== "pulleys" || field !== "id") return [];
  const ids = listIn(design, "pulleys").map((pulley) => valueAt(pulley, ["id"]));
  const old = ids[Number(index)];
  const subjects = ["waivers", "signoffs"].flatMap((approvals) =>
    listIn(design, approvals).map((_, position): Path => [approvals, position, "subject"]),
  );
  const isNamed = (id: unknown) => (path: Path) => id !== undefined && valueAt(design, path) === id;
  // With no name, or with another pulley's, it could no longer be told whose they are.
  const isTaken = name !== old && ids.includes(name);
  if (name === undefined && subjects.some(isNamed(old))) throw InvalidInput.because("Give the pulley a name.");
  if (isTaken && [old, name].some((id) => subjects.some(isNamed(id))))
    throw InvalidInput.because(`Another pulley is called ${quote(name)}. Give this one its own name.`);
  return subjects.filter(isNamed(old)).map((path) => [path, name]);
}
