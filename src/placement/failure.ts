/** Says why nothing was placed, and how far past the guarantee the instance is. */
import { asDouble, over, rational, type Rational, times } from "../numbers/rational.js";
import { describeContainer } from "./containers.js";
import { exactText, magnitude, powerOfTen, rounded } from "./decimals.js";
import { type Instance, weightOf } from "./instance.js";
import { densityOf, type Method } from "./methods.js";

export const figure = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));
const percent = (part: number): string => `${figure(100 * part, 3)}%`;

function lengthText(value: number, scale: Rational, direction: "up" | "down"): string {
  const unit = powerOfTen(magnitude(scale));
  return exactText(times(rounded(value * asDouble(over(scale, unit)), 6, direction), unit));
}

/** The container that the guarantee does cover, being `factor` times as long as this one. */
function advice({ container, scale, claim }: Method, factor: number): string {
  if (!(factor > 1e-50 && factor < 1e50)) return "";
  if (claim === "covering")
    return ` It is guaranteed for radii ${lengthText(1 / factor, rational(1n), "up")} times as large.`;
  if (container.shape === "triangle")
    return ` It is guaranteed for sides ${lengthText(factor, rational(1n), "up")} times as long.`;
  return ` It is guaranteed from ${container.shape === "disk" ? "radius" : "side"} ${lengthText(factor, scale, "up")}.`;
}

/** Why no method can succeed, where the sizes alone show it. */
export function plainObstacle(method: Method, instance: Instance): string | undefined {
  const sizes = instance.relativeTo(method.scale);
  const density = densityOf(method, weightOf(sizes));
  if (sizes[0] > method.largestSize * (1 + 1e-12))
    return `item ${instance.order[0] + 1} does not fit even alone`;
  if (method.claim === "packing" ? density > 1 + 1e-12 : density < 1 - 1e-12)
    return `the items have ${density > 1 ? "more" : "less"} area than the container`;
  return undefined;
}

/** What the practical methods reached: a container `growth` times as long as the given one. */
export function explainSearch({ container, scale }: Method, growth: number): string {
  const needed =
    container.shape === "triangle"
      ? `sides ${lengthText(growth, rational(1n), "up")} times as long`
      : `${container.shape === "disk" ? "radius" : "side"} ${lengthText(growth, scale, "up")}`;
  return `The practical methods found none either: their best needs ${needed}. More time or another seed may do better.`;
}

export function explainFailure(method: Method, instance: Instance): string {
  const { claim, name, acuteAngle } = method;
  const sizes = instance.relativeTo(method.scale);
  const weight = weightOf(sizes);
  const ratio = weight / method.criticalWeight;
  const [density, critical] = [weight, method.criticalWeight].map((value) => densityOf(method, value));
  const opening = `${name} found no ${claim} ${claim === "packing" ? "into" : "of"} ${describeContainer(method.container)}.`;
  const standing = `The density is ${figure(density)}, ${percent(Math.abs(ratio - 1))} ${ratio > 1 ? "above" : "below"}`;

  const obstacle = plainObstacle(method, instance);
  const impossible = obstacle ? ` None exists: ${obstacle}.` : "";

  if (acuteAngle !== undefined)
    return (
      `${opening}${impossible} The guarantee is for right and obtuse triangles, and this one is acute: ` +
      `its largest angle is ${figure(90 - acuteAngle, 3)} degrees short of 90. ${standing} its incircle's ${figure(critical)}.`
    );
  const against = `${standing} the guarantee of ${figure(critical)}.`;
  if (claim === "packing" ? ratio > 1 : ratio < 1)
    return `${opening}${impossible} ${against}${advice(method, Math.sqrt(ratio))}`;
  const cause =
    method.largestSize < 1e-6
      ? "The triangle is too thin for double precision."
      : "This is a fault in boxcert; please report it.";
  return `${opening} ${against} ${cause}`;
}
