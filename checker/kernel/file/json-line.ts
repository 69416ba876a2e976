/** One line of JSON in a certificate (SPEC.md, section 2). */
import type { ValidateFunction } from "ajv";
import { orReject, reject } from "../errors.js";

/** Parsing so many brackets would take much memory (SPEC.md, section 8). */
const tooMany = 699_999;

/** Reads a line that must fit the schema that `schemaFor` picks. It has one spelling only, so no two readers can differ on it. */
export function readLine<T>(line: string, place: string, schemaFor: (value: unknown) => ValidateFunction): T {
  if (line.length >= tooMany && line.split(/[[{]/, tooMany + 1).length > tooMany)
    reject(`${place} has too many brackets`);
  const value: unknown = orReject(() => JSON.parse(line), `${place} is not JSON`);
  const fits = schemaFor(value);
  if (!orReject(() => fits(value), `${place} is nested too deeply`)) {
    const [{ instancePath, message }] = fits.errors ?? [];
    reject(`${place} does not fit its schema: ${instancePath || "it"} ${message}`);
  }
  if (JSON.stringify(value) !== line) reject(`${place} has a repeated key, or is not JSON in its plain form`);
  return value as T;
}
