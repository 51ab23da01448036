import type { FindingView } from "./finding-view.js";
import { grouped } from "./grouped.js";

/** The review items of all of a machine's drives, with each question asked once. */

type Item = FindingView & { drive: string };

const idsOf = (items: Item[]): string[] => [...new Set(items.map(({ drive }) => drive))];

function sentencesOf({ message, missingNames }: Item): string[] {
  const lacking = missingNames ? [`This needs more input: ${missingNames.join(", ")}.`] : [];
  return [...message.split(/(?<=[.?]) (?=\p{Lu})/u), ...lacking];
}

/** The opening sentences that all have, and then the rest of each, such as its own figures. */
function wordingOf(items: Item[]): string {
  const all = items.map(sentencesOf);
  const [first = []] = all;
  const differing = first.findIndex((sentence, index) => all.some((other) => other[index] !== sentence));
  const shared = differing < 0 ? first.length : differing;
  const rests = grouped(items, (item) => [sentencesOf(item).slice(shared).join(" ")]).filter(([rest]) => rest);
  return [...first.slice(0, shared), ...rests.map(([rest, same]) => `For ${idsOf(same).join(", ")}: ${rest}`)].join(
    " ",
  );
}

export function commonQuestions(items: Item[]) {
  return grouped(items, ({ rule }) => [rule]).map(([, alike]) => {
    const open = alike.filter(({ status }) => status !== "signed-off");
    const answers = grouped(alike, ({ signoff }) => (signoff ? [JSON.stringify(signoff)] : []));
    return {
      ...(open.find(({ status }) => status === "review") ?? open[0] ?? alike[0]),
      subject: undefined,
      message: wordingOf(alike),
      drives: idsOf(alike),
      openFor: idsOf(open),
      answers: answers.map(([, same]) => ({
        signoff: same[0].signoff,
        drives: same.length < alike.length ? idsOf(same) : [],
      })),
    };
  });
}
