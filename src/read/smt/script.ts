import { operators, sortOf, type Operator, type Sort } from "./operators.js";
import { isSymbol, literalValue, readForms, Refusal, refuse, type Form } from "./syntax.js";
import { TermStore, type Edition, type Term } from "./term-store.js";

export interface Declared {
  readonly form: Form;
  readonly term: Term;
}

/** The question whether some values of the variables make all assertions true. */
export interface Script {
  readonly terms: TermStore;
  readonly variables: readonly Declared[];
  readonly assertions: readonly Term[];
}

type Locals = ReadonlyMap<string, Term>;

const ignored = new Set(
  "set-info set-option get-info get-option get-model get-value get-assignment get-proof get-unsat-core echo".split(
    " ",
  ),
);
const realLogics = /^(ALL|(QF_)?(UF)?([LN]I?RAT?|RDL)(_ODE)?)$/;
const mostDepth = 1000;
const mostSteps = 1_000_000;
const mostVariables = 1000;
const mostNumeralLength = 1000;

const described = ({ kind, text, items }: Form): string =>
  kind === "list" ? `(${items.map((item) => (item.kind === "list" ? "..." : item.text)).join(" ")})` : text;

const symbol = (form: Form): string =>
  isSymbol(form) ? form.text : refuse(form, `expected a name, found ${described(form)}`);

const list = (form: Form): Form[] =>
  form.kind === "list" ? form.items : refuse(form, `expected a list, found ${form.text}`);

/** The arguments of a command or a binder, of which there must be as many as `usage` shows. */
const argumentsOf = (form: Form, count: number, usage: string): Form[] =>
  form.items.length === count + 1
    ? form.items.slice(1)
    : refuse(form, `expected (${form.items[0].text}${usage})`);

/** The pairs in the head of a `let` or a `define-fun`. */
function bindings(form: Form): Map<string, Form> {
  const pairs = new Map<string, Form>();
  for (const pair of list(form)) {
    if (list(pair).length !== 2) refuse(pair, "expected a name and one thing after it");
    if (pairs.has(symbol(pair.items[0]))) refuse(pair, `${pair.items[0].text} is bound twice`);
    pairs.set(pair.items[0].text, pair.items[1]);
  }
  return pairs;
}

const sortNamed = (form: Form): Sort =>
  form.text === "Real" || form.text === "Bool"
    ? form.text
    : refuse(form, `the sort ${described(form)} is not supported`);

function ofSort(form: Form, term: Term, sort: Sort): Term {
  return sortOf(term) === sort
    ? term
    : refuse(form, `expected a term of sort ${sort}, found one of sort ${sortOf(term)}`);
}

class Reader implements Script {
  readonly variables: Declared[] = [];
  readonly assertions: Term[] = [];
  /** What the file defines. It may reuse a name that only dReal gives a meaning, such as `pi` or `max`. */
  private readonly defined = new Map<string, Operator>();
  private depth = 0;
  private steps = 0;

  constructor(readonly terms: TermStore) {}

  private define(name: Form, operator: Operator): void {
    if (this.defined.has(symbol(name))) refuse(name, `${name.text} is already declared`);
    if (
      /^(true|false|not|and|or|xor|ite|distinct|[-+*/]|[<>]?=|[<>]|=>|\d.*)$/.test(name.text) &&
      name.kind === "plain"
    )
      refuse(name, `${name.text} cannot be declared`);
    this.defined.set(name.text, operator);
  }

  private defineConstant(name: Form, term: Term): void {
    this.define(name, { least: 0, most: 0, sortAt: () => "Real", build: () => term });
  }

  private term(form: Form, locals: Locals, scope: Scope): Term {
    if (++this.depth > mostDepth) refuse(form, `this is past the depth limit of ${mostDepth}`);
    if (++this.steps > mostSteps) refuse(form, `this is past the expansion limit of ${mostSteps}`);
    try {
      return this.application(form, locals, scope);
    } catch (error) {
      throw error instanceof Refusal && !error.form ? new Refusal(error.message, form) : error;
    } finally {
      this.depth--;
    }
  }

  private application(form: Form, locals: Locals, scope: Scope): Term {
    const [head, ...operands] = form.kind === "list" ? form.items : [form];
    if (head === undefined || !isSymbol(head)) refuse(form, `${described(head ?? form)} is not supported`);
    const name = head.text;
    const isNumeral = head.kind === "plain" && /^\d/.test(name);
    const local = head === form && !isNumeral ? locals.get(name) : undefined;
    if (local) return local;
    if (head !== form && head.kind === "plain") {
      if (name === "let") return this.binder(form, locals, scope);
      if (name === "!" && operands.length > 0) return this.annotated(operands, locals, scope);
      if (name === "forall" || name === "exists") refuse(head, `the quantifier ${name} is not supported`);
      if (name === "_") refuse(form, `${described(form)} is not supported`);
    }
    const operator = isNumeral || locals.has(name) ? undefined : (scope(name) ?? operators.get(name));
    if (!operator && head !== form) refuse(head, `the function ${name} is not supported`);
    if (!operator) return this.literal(form);
    const { least, most, sortAt, build } = operator;
    if (operands.length < least || operands.length > most)
      refuse(
        head,
        `${name} takes ${least}${most > least ? " or more" : ""} arguments, not ${operands.length}`,
      );
    const args: Term[] = [];
    for (const operand of operands) args.push(this.term(operand, locals, scope));
    return build(
      this.terms,
      args.map((arg, at) => ofSort(operands[at], arg, sortAt(at, args))),
    );
  }

  private literal(form: Form): Term {
    if (form.text.length > mostNumeralLength)
      refuse(form, `this is past the limit of ${mostNumeralLength} digits`);
    const value = form.kind === "plain" ? literalValue(form.text) : undefined;
    if (value) return this.terms.number(value);
    return refuse(
      form,
      /^[#\d]/.test(form.text) ? `the literal ${form.text} is not supported` : `${form.text} is not declared`,
    );
  }

  private binder(form: Form, locals: Locals, scope: Scope): Term {
    const [head, body] = argumentsOf(form, 2, " ((NAME TERM) ...) TERM");
    const inner = new Map(locals);
    for (const [name, value] of bindings(head)) inner.set(name, this.term(value, locals, scope));
    return this.term(body, inner, scope);
  }

  private annotated([body, ...attributes]: Form[], locals: Locals, scope: Scope): Term {
    const term = this.term(body, locals, scope);
    const name = attributes.find((_, at) => attributes[at - 1]?.text === ":named");
    if (name) this.defineConstant(name, term);
    return term;
  }

  private closedTerm(form: Form, sort: Sort): Term {
    return ofSort(
      form,
      this.term(form, new Map(), (name) => this.defined.get(name)),
      sort,
    );
  }

  private declare(name: Form, [sort, ...range]: Form[]): void {
    if (sort.text !== "Real")
      refuse(sort, `${name.text} has the sort ${described(sort)}, and only Real variables are supported`);
    const term = this.terms.variable(this.variables.length);
    if (this.variables.push({ form: name, term }) > mostVariables)
      refuse(name, `this is past the limit of ${mostVariables} variables`);
    this.defineConstant(name, term);
    if (range.length === 0) return;
    if (range.length !== 5 || range[0].text + range[2].text + range[4].text !== "[,]")
      refuse(range[0], "expected a range, as in [0, 8]");
    const [low, high] = [range[1], range[3]].map((end) =>
      /^[-+]?inf(inity)?$/i.test(end.text) ? undefined : this.closedTerm(end, "Real"),
    );
    if (low) this.assertions.push(this.terms.compare("le", low, term));
    if (high) this.assertions.push(this.terms.compare("le", term, high));
  }

  private defineFunction(name: Form, head: Form[], result: Form, body: Form): void {
    const parameters = head.flatMap((form) => [...bindings(form)]);
    const sorts = parameters.map(([, sort]) => sortNamed(sort));
    if (parameters.length === 0) return this.defineConstant(name, this.closedTerm(body, sortNamed(result)));
    // The body sees only what is defined by now, which also rules out recursion.
    const visible = new Map(this.defined);
    const expansions = new Map<string, Term>();
    const build: Operator["build"] = (_, args) => {
      const key = args.map(({ id }) => id).join();
      const locals = new Map(parameters.map(([parameter], at) => [parameter, args[at]]));
      const term = expansions.get(key) ?? this.term(body, locals, (inner) => visible.get(inner));
      expansions.set(key, term);
      return ofSort(body, term, sortNamed(result));
    };
    this.define(name, { least: sorts.length, most: sorts.length, sortAt: (at) => sorts[at], build });
  }

  run(command: Form): void {
    const [{ text }, name, ...rest] = command.items;
    if (text === "assert") this.assertions.push(this.closedTerm(argumentsOf(command, 1, " TERM")[0], "Bool"));
    else if (text === "declare-const")
      this.declare(name, rest.length > 0 ? rest : argumentsOf(command, 2, " NAME Real"));
    else if (text === "declare-fun") {
      const [parameters, ...sortAndRange] = rest.length > 1 ? rest : argumentsOf(command, 3, " NAME () Real");
      if (list(parameters).length > 0)
        refuse(name, `the uninterpreted function ${name.text} is not supported`);
      this.declare(name, sortAndRange);
    } else if (text === "define-fun") {
      const [, head, result, body] = argumentsOf(command, 4, " NAME ((NAME SORT) ...) SORT TERM");
      this.defineFunction(name, [head], result, body);
    } else if (text === "define-const") {
      const [, result, body] = argumentsOf(command, 3, " NAME SORT TERM");
      this.defineFunction(name, [], result, body);
    } else refuse(command.items[0], `the command ${text} is not supported`);
  }
}

type Scope = (name: string) => Operator | undefined;

export function readScript(text: string, edition: Edition = 2): Script {
  const reader = new Reader(new TermStore(edition));
  let logic: Form | undefined;
  let isAsked = false;
  for (const command of readForms(text)) {
    const name = symbol(command.items[0] ?? command);
    if (name === "exit") break;
    if (ignored.has(name)) continue;
    if (isAsked)
      refuse(command.items[0], `${name} after check-sat is not supported: a file asks one question`);
    if (name === "set-logic") [logic] = argumentsOf(command, 1, " NAME");
    else if (name === "check-sat") isAsked = argumentsOf(command, 0, "").length === 0;
    // Its argument only tells Z3 how to search.
    else if (name === "check-sat-using") isAsked = true;
    else reader.run(command);
  }
  // This comes last, since it helps more to name the construct that needs the logic.
  if (logic && !realLogics.test(logic.text)) refuse(logic, `the logic ${described(logic)} is not supported`);
  if (!isAsked && reader.assertions.length === 0)
    refuse({ offset: 0 }, "there is no assert and no check-sat");
  return reader;
}
