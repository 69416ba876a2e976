/** Turns tokens into items and expressions, by the grammar in SPEC.md, section 1. It looks up no name. */
import { limits } from "../limits.js";
import { fail, tokenize, type Source, type Token } from "./tokens.js";

/**
 * `token` is the number, the name (with `args` if it is called) or the operator. A chain of comparisons
 * has one of its `relations` between each two `args`.
 */
export interface Expression {
  readonly token: Token;
  readonly args: readonly Expression[];
  readonly relations: readonly string[];
  readonly depth: number;
}

/** One statement. `name` is its name, label or string. `body` holds two ends for `var`, else at most one. */
export interface Item {
  readonly keyword: string;
  readonly name: Token;
  readonly parameters: readonly Token[];
  /** For `var`: all its names, and its two brackets. */
  readonly variables: readonly Token[];
  readonly brackets: readonly Token[];
  readonly body: readonly Expression[];
  readonly tokens: readonly Token[];
}

const relationSymbols = ["<", "<=", ">", ">=", "=", "!="];

function make(token: Token, args: Expression[] = [], relations: string[] = []): Expression {
  const depth = args.reduce((deepest, arg) => (arg.depth < deepest ? deepest : arg.depth + 1), 1);
  if (depth > limits.depth) fail(token, `this expression is past the depth limit of ${limits.depth}`);
  return { token, args, relations, depth };
}

export function parse(source: Source): Item[] {
  const tokens = tokenize(source);
  let at = 0;
  let nesting = 0;

  const unexpected = (wanted: string) => fail(tokens[at], `expected ${wanted}, found ${tokens[at].text}`);
  const accept = (...symbols: string[]) => (symbols.includes(tokens[at].text) ? tokens[at++] : undefined);
  const expect = (symbol: string) => accept(symbol) ?? unexpected(`'${symbol}'`);
  const take = (kind: Token["kind"]) => (tokens[at].kind === kind ? tokens[at++] : unexpected(`a ${kind}`));

  function after(symbol: string): Expression {
    expect(symbol);
    return expression();
  }

  function bracketed<T>(element: () => T): T[] {
    if (!accept("(")) return [];
    const elements = [element()];
    while (accept(",")) elements.push(element());
    expect(")");
    return elements;
  }

  function nested(inner: () => Expression): Expression {
    if (++nesting > limits.nesting) fail(tokens[at], `this is past the nesting limit of ${limits.nesting}`);
    const result = inner();
    nesting--;
    return result;
  }

  function leftToRight(operand: () => Expression, ...symbols: string[]): Expression {
    let left = operand();
    for (let token = accept(...symbols); token; token = accept(...symbols))
      left = make(token, [left, operand()]);
    return left;
  }

  function prefixed(symbol: string, operand: () => Expression): Expression {
    const token = accept(symbol);
    return token ? make(token, [nested(() => prefixed(symbol, operand))]) : operand();
  }

  // The grammar, from the loosest binding to the tightest.
  function expression(): Expression {
    const token = accept("if");
    return nested(() => (token ? make(token, [expression(), after("then"), after("else")]) : implication()));
  }
  function implication(): Expression {
    const premise = disjunction();
    const token = accept("=>");
    return token ? make(token, [premise, expression()]) : premise;
  }
  const disjunction = () => leftToRight(conjunction, "or");
  const conjunction = () => leftToRight(negation, "and");
  const negation = () => prefixed("not", chain);
  function chain(): Expression {
    const args = [sum()];
    const first = tokens[at];
    const relations: string[] = [];
    while (relationSymbols.includes(tokens[at].text)) {
      relations.push(take("symbol").text);
      args.push(sum());
    }
    return relations.length === 0 ? args[0] : make(first, args, relations);
  }
  const sum = () => leftToRight(product, "+", "-");
  const product = () => leftToRight(signed, "*", "/");
  const signed = () => prefixed("-", power);
  function power(): Expression {
    const base = atom();
    const token = accept("^");
    return token ? make(token, [base, nested(signed)]) : base;
  }
  function atom(): Expression {
    if (tokens[at].kind === "name") return make(take("name"), bracketed(expression));
    if (tokens[at].kind === "number") return make(take("number"));
    const truth = accept("true", "false");
    if (truth) return make(truth);
    if (!accept("(")) unexpected("a number, a name or '('");
    const inner = expression();
    expect(")");
    return inner;
  }

  function item(): Item {
    const start = at;
    const quoted = accept("lemma", "cite", "import");
    const opening = quoted ?? accept("def", "let", "var", "assume", "claim", "otherwise");
    const keyword = opening?.text ?? unexpected("an operator or a new statement");
    const name = take(quoted ? "string" : "name");
    const parameters = keyword === "def" ? bracketed(() => take("name")) : [];
    const variables: Token[] = [];
    const brackets: Token[] = [];
    const body: Expression[] = [];
    if (keyword === "var") {
      variables.push(name);
      while (accept(",")) variables.push(take("name"));
      expect("in");
      brackets.push(accept("(") ?? expect("["));
      body.push(expression(), after(","));
      brackets.push(accept(")") ?? expect("]"));
    } else if (!quoted) body.push(after(keyword === "def" || keyword === "let" ? "=" : ":"));
    return { keyword, name, parameters, variables, brackets, body, tokens: tokens.slice(start, at) };
  }

  const items: Item[] = [];
  while (tokens[at].kind !== "end") items.push(item());
  return items;
}
