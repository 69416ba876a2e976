import type { Node } from "../../../checker/api/language.js";
import { isCurve } from "../../numbers/operations/index.js";
import { reachable } from "./program.js";
import type { BoxModels } from "./taylor/box-models.js";

// Rough microseconds of the checker, of which only the ratios matter.
const perRangeAndStep = 0.7;
const perModel = 1;
const perCoefficient = 0.08;
const perRoot = 3;
const perSeries = 8;

function evaluation({ op }: Node): number {
  if (op === "sqrt") return perRoot;
  if (op === "power") return 2 * perSeries;
  return isCurve(op) && op !== "pow" ? perSeries : 0;
}

/** What a leaf for a case with this node costs to verify, by the linear rule or by models like `models`. */
export function leafCost(root: Node, models?: BoxModels): number {
  const cost = (node: Node): number =>
    models
      ? perModel + 5 * evaluation(node) + perCoefficient * models.workOn(node)
      : perRangeAndStep + 3 * evaluation(node);
  return reachable([root]).reduce((sum, node) => sum + (node.level > 0 ? cost(node) : 0), 1);
}
