/** The functions whose laws, such as that for a sum of args, give them a normal form of their own. */
import type { Node, Op } from "../../../checker/api/language.js";
import type { Quotient } from "../algebra/quotient.js";
import type { Context } from "../engine/context.js";
import { asinForm, atanForm, waveForm } from "./angles.js";
import { expForm, logForm } from "./exponentials.js";

/** Each gives undefined where no law applies. */
export const formsByLaw: Partial<Record<Op, (context: Context, atom: Node) => Quotient | undefined>> = {
  exp: expForm,
  log: logForm,
  sin: waveForm,
  cos: waveForm,
  asin: asinForm,
  atan: atanForm,
};
