import { type Path, parsePath, valueAt } from "../../spec/paths.js";
import { type Design, type FormPlan, patternOf, type Wording, wordingsOf } from "./plan.js";

const FIELD_PATH =
  /`?\b(?:belt|layout|load|application|environment|storage|requirements|pulleys\[\d*\])(?:\.\w+|\[\d*\])+`?/g;

/** The form's words for the fields that the checker names by their paths. */
export class Vocabulary {
  private readonly wordings: Map<string, Wording>;

  constructor(
    plan: FormPlan,
    private readonly design: () => Design,
  ) {
    this.wordings = wordingsOf(plan);
  }

  wordingOf(path: Path): Wording | undefined {
    return this.wordings.get(patternOf(path));
  }

  nameOf(path: Path): string | undefined {
    const wording = this.wordingOf(path);
    return wording && (wording.name ?? wording.label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase()));
  }

  /** The pulley or the load case that a field belongs to. */
  ownerOf(path: Path): string | undefined {
    const design = this.design();
    const item = path.slice(0, path.findIndex((step) => typeof step === "number") + 1);
    const name = item.length ? (valueAt(design, [...item, "id"]) ?? valueAt(design, [...item, "name"])) : undefined;
    return name === undefined ? undefined : String(name);
  }

  /** Puts these words into the parts of the server's markup that ask for them. */
  reword(root: HTMLElement): void {
    for (const part of root.querySelectorAll<HTMLElement>("[data-names-field]"))
      part.textContent = this.nameOf(parsePath(part.dataset.namesField ?? "")) ?? part.textContent;
    const sentences = root.querySelectorAll("[data-plain-words], .finding > p:not(.actions)");
    for (const node of [...sentences].flatMap(({ childNodes }) => [...childNodes]))
      if (node instanceof Text) node.data = this.inPlainWords(node.data);
  }

  inPlainWords(text: string): string {
    return text.replace(FIELD_PATH, (written) => {
      const path = parsePath(written.replaceAll("`", "").replace("[]", "[0]"));
      const [name, owner] = [this.nameOf(path), written.includes("[]") ? undefined : this.ownerOf(path)];
      return name ? `“${name}”${owner ? ` of ${owner}` : ""}` : written;
    });
  }

  /** A field's description, or advice that begins with it. Between backticks it names its own choices and its neighbours. */
  helpOn(path: Path, text: string, description = text): string {
    const { help, hint, choices = {} } = this.wordingOf(path) ?? {};
    const own = help === undefined ? text : text.replace(description, () => help);
    return this.inPlainWords([hint, own].filter(Boolean).join(" "))
      .replace(/`([^`]+)`/g, (_, word) => `“${choices[word] ?? this.nameOf([...path.slice(0, -1), word]) ?? word}”`)
      .replace(/(?<=(^|\. )“)[a-z]/g, (letter) => letter.toUpperCase());
  }
}
