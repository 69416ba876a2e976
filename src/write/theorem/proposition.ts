import { Names, type Expression, type Item, type Statement } from "../../../checker/api/language.js";
import { comment, level } from "../export/coq-syntax.js";
import { Identifiers } from "./identifiers.js";
import { PhraseWriter, typeOf } from "./phrase-writer.js";
import { atom, related, within, type Phrase } from "./phrase.js";
import { TracedExpansion } from "./trace.js";

/** A statement in Coq, as its author wrote it. */
export interface Proposition {
  readonly definitions: readonly string[];
  readonly lines: readonly string[];
  /** How many constraints each hypothesis stands for. */
  readonly groups: readonly number[];
}

/** Takes in the items as the checker does, on a tape of its own. */
class Writer {
  private readonly names = new Names();
  private readonly expansion = new TracedExpansion(this.names);
  private readonly terms: PhraseWriter;
  private readonly variables: string[] = [];
  private readonly lets: string[] = [];
  private readonly hypotheses: { text: string; constraints: number }[] = [];
  private readonly claims: { label: string; phrase: Phrase }[] = [];

  constructor(private readonly statement: Statement) {
    this.terms = new PhraseWriter(new Identifiers(statement));
  }

  add(item: Item): void {
    const { keyword, name, body } = item;
    if (keyword === "def") {
      this.names.define(name, item);
      this.terms.define(item);
    } else if (keyword === "let") this.addLet(item);
    else if (keyword === "var") this.addVariables(item);
    else if (keyword === "assume") {
      const text = `${comment(name.text)} ${within(this.phrase(body[0], true), level.or)}`;
      this.hypotheses.push({ text, constraints: 1 });
    } else if (body.length > 0) this.claims.push({ label: name.text, phrase: this.phrase(body[0], true) });
  }

  private phrase(expression: Expression, isRestated = false): Phrase {
    return this.terms.phrase(this.expansion.trace(expression), this.terms.newScope(), isRestated);
  }

  private addLet({ name, body }: Item): void {
    const trace = this.expansion.trace(body[0]);
    const scope = this.terms.newScope();
    const { text } = this.terms.phrase(trace, scope);
    const isInner = scope.captured.size > 0;
    const bound = this.terms.bind(name.text, trace.node, isInner);
    this.names.define(name, trace.node);
    if (isInner) this.lets.push(`let ${bound} := ${text} in`);
    else this.terms.definitions.push(`Definition ${bound} : ${typeOf(trace.node)} := ${text}.`);
  }

  private addVariables({ variables, body }: Item): void {
    const { ends } = this.statement.variables[this.variables.length];
    const kinds = [ends.low, ends.high];
    const [low, high] = kinds.map((kind, at) => (kind === "infinite" ? [] : [this.phrase(body[at])]));
    const relations = kinds
      .filter((kind) => kind !== "infinite")
      .map((kind) => (kind === "open" ? "<" : "<="));
    for (const name of variables) {
      const node = this.expansion.tape.add(name, { op: "var", index: this.variables.length });
      const bound = this.terms.bind(name.text, node, true);
      this.names.define(name, node);
      this.variables.push(bound);
      const { text } = related([...low, atom(bound), ...high], relations);
      if (relations.length > 0) this.hypotheses.push({ text, constraints: relations.length });
    }
  }

  result(): Proposition {
    const { variables, hypotheses, claims } = this;
    const alternatives = claims.map(({ label, phrase }, at) => {
      const isLast = at === claims.length - 1;
      const most = claims.length === 1 ? level.implies : level.and;
      return `${comment(label)} ${within(phrase, most)}${isLast ? "" : " \\/"}`;
    });
    return {
      definitions: this.terms.definitions,
      lines: [
        ...(variables.length > 0 ? [`forall ${variables.join(" ")} : R,`] : []),
        ...this.lets,
        ...hypotheses.map(({ text }) => `${text} ->`),
        ...alternatives,
      ],
      groups: hypotheses.map(({ constraints }) => constraints),
    };
  }
}

export function propositionOf(statement: Statement): Proposition {
  const writer = new Writer(statement);
  for (const item of statement.items) writer.add(item);
  return writer.result();
}
