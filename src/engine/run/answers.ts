import { Almanac, Engine, type TopLevelCondition } from "json-rules-engine";
import { readFact, subjectFor } from "../../facts/catalogue.js";
import type { Drive, Pulley } from "../../facts/core/drive.js";
import { isKnown, type Maybe } from "../../facts/core/maybe.js";
import { atMost, nearlyEqual } from "../../mechanics/numeric.js";
import type { Scalar } from "../../spec/schema/fields.js";
import type { Comparison, Condition } from "../rule.js";

export interface Answer {
  left: Maybe<Scalar>;
  right: Maybe<Scalar | Scalar[]>;
  /** Undefined if either side is unknown. */
  holds?: boolean;
}

const same = (a: Scalar, b: Scalar): boolean =>
  typeof a === "number" && typeof b === "number" ? nearlyEqual(a, b) : a === b;

/** The engine's own operators are exact, by which 3 in would fail a minimum of 76.2 mm. */
const OPERATORS: Record<string, (left: never, right: never) => boolean> = {
  equal: same,
  notEqual: (a: Scalar, b: Scalar) => !same(a, b),
  in: (a: Scalar, list: Scalar[]) => list.some((item) => same(a, item)),
  notIn: (a: Scalar, list: Scalar[]) => !list.some((item) => same(a, item)),
  lessThanInclusive: atMost,
  greaterThanInclusive: (a: number, b: number) => atMost(b, a),
  lessThan: (a: number, b: number) => !atMost(b, a),
  greaterThan: (a: number, b: number) => !atMost(a, b),
};

interface Question {
  answer: Answer;
  operator: string;
}

/** The stock almanac wraps, hashes and caches each fact; these are computed already. */
class ReadyFacts extends Almanac {
  constructor(private readonly questions: Question[]) {
    super();
  }

  override factValue<Value>(position: string): Promise<Value> {
    return Promise.resolve(this.questions[Number(position)]?.answer.left as Value);
  }
}

/**
 * The answers to a design's comparisons, from json-rules-engine.
 *
 * The engine has no "unknown", and copies every rule at every run. So it is given only comparisons whose sides are
 * known, each distinct one once, as the conditions of a single rule; `fold.ts` combines what it answers.
 */
export class Answers {
  private readonly bySubject = new Map<Drive | Pulley, Answer[]>();
  private pending: Question[] = [];

  /** Queues every comparison in a condition. */
  ask(condition: Condition | undefined, subject: Drive | Pulley): void {
    if (!condition) return;
    if (condition.kind === "comparison") this.askOne(condition, subject);
    else if (condition.kind === "not") this.ask(condition.part, subject);
    else for (const part of condition.parts) this.ask(part, subject);
  }

  private askOne(comparison: Comparison, subject: Drive | Pulley): void {
    const { id, fact, operator, against } = comparison;
    const answers = this.answersAbout(subjectFor(comparison, subject));
    if (answers[id]) return;
    const left = readFact(fact, subject);
    const answer: Answer = {
      left,
      right: typeof against === "function" ? readFact(against, subject) : against,
      holds: undefined,
    };
    answers[id] = answer;
    if (operator === "given") answer.holds = isKnown(left) === against;
    else if (isKnown(left) && isKnown(answer.right)) this.pending.push({ answer, operator });
  }

  private answersAbout(subject: Drive | Pulley): Answer[] {
    let answers = this.bySubject.get(subject);
    if (!answers) {
      answers = [];
      this.bySubject.set(subject, answers);
    }
    return answers;
  }

  /** Runs the queue. Overlapping runs on one engine skip rules, so each has its own. */
  async run(): Promise<void> {
    const questions = this.pending;
    this.pending = [];
    if (!questions.length) return;
    const all = questions.map(({ answer, operator }, position) => ({
      fact: String(position),
      operator,
      value: answer.right,
    }));
    const engine = new Engine([{ conditions: { all } as TopLevelCondition, event: { type: "answered" } }]);
    for (const [name, operator] of Object.entries(OPERATORS)) engine.addOperator(name, operator);
    const { results, failureResults } = await engine.run({}, { almanac: new ReadyFacts(questions) });
    const evaluated = ((results[0] ?? failureResults[0])?.conditions as { all?: { result?: boolean }[] } | undefined)
      ?.all;
    questions.forEach(({ answer }, position) => {
      answer.holds = evaluated?.[position]?.result;
      if (answer.holds === undefined) throw new Error("The rules engine left a comparison unanswered");
    });
  }

  to(comparison: Comparison, subject: Drive | Pulley): Answer {
    const answer = this.answersAbout(subjectFor(comparison, subject))[comparison.id];
    if (!answer) throw new Error(`The comparison on ${comparison.fact.id} was never asked`);
    return answer;
  }
}
