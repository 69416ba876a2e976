import { isCall, readStatement, type Node } from "../../../checker/api/language.js";
import { partsOf } from "../algebra/builder.js";
import { endsOf, type Region } from "../algebra/region.js";
import { Printer } from "../text/print.js";
import { stuck, type Context } from "./context.js";

/** Whether the language can write the node as it is. It would read such a power as another node. */
export const isWritable = (node: Node): boolean =>
  partsOf(node).every((part) => {
    const [base] = part.args;
    if (part.op === "power") return base.op !== "number" || base.value === 0n;
    return !isCall(part) || part.derivative === 0n;
  });

/** The lemma that a claim holds on the closure of a bounded region. */
export function goalText(
  { sides, hypotheses }: Region,
  claim: Node,
  variableName: (index: number) => string,
): string {
  const printer = new Printer([...sides.flatMap(endsOf), ...hypotheses, claim], variableName);
  const write = (line: string) => printer.lines.push(line);
  for (const side of sides) {
    const [low, high] = endsOf(side).map((end) => printer.text(end));
    write(`var ${printer.text(side.variable)} in [${low}, ${high}]`);
  }
  for (const [at, known] of hypotheses.entries()) write(`assume given${at + 1}: ${printer.text(known)}`);
  write(`claim goal: ${printer.text(claim)}`);
  return `${printer.lines.join("\n")}\n`;
}

/** Leaves a claim on a bounded region to the ordinary search, which runs once the outline is whole. */
export function useGoal(context: Context, region: Region, claim: Node): void {
  const { goals, goalIndices, banned } = context.workshop;
  if (!region.isBounded || !isWritable(claim)) stuck();
  const text = goalText(region, claim, context.workshop.variableName);
  const index = goalIndices.get(text) ?? goals.push(readStatement({ path: "goal", text })) - 1;
  goalIndices.set(text, index);
  if (banned.has(index)) stuck();
  context.take({ step: "goal", index, at: region.sides.map(({ variable }) => variable) });
  if (!context.knows(claim)) stuck();
}

/** The same, where sampling sees a margin everywhere. Hypotheses are left out if they are not needed. */
export function byBoxes(context: Context, claim: Node): void {
  const hull = context.hull(claim);
  const landscape = hull.isClear(claim) ? hull : context.around(claim);
  if (landscape.isClear(claim)) return useGoal(context, landscape.region, claim);
  // Hypotheses on unbounded variables may not be needed either.
  const bounded = landscape.region.hypotheses.filter((known) => context.region.hullFor(known).isBounded);
  const smaller = context.workshop.landscape(context.region.withHypotheses(bounded).partFor(claim));
  return smaller.isClear(claim) ? useGoal(context, smaller.region, claim) : stuck();
}
