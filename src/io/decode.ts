/** Reads data from outside, such as a checkpoint or a worker's reply. A failure says which field is wrong. */
import * as Either from "fp-ts/lib/Either.js";
import * as Json from "fp-ts/lib/Json.js";
import { pipe } from "fp-ts/lib/function.js";
import * as t from "io-ts";
import { reject } from "../../checker/api/errors.js";

// A codec's name finishes the sentence "it must be ...".

export const between = (low: number, high: number) =>
  t.refinement(t.number, (x) => low <= x && x <= high, `a number from ${low} to ${high}`);

export const wholeNumber = (low: number, high: number) =>
  t.refinement(
    between(low, high),
    Number.isInteger,
    `a whole number from ${low}${high < Infinity ? ` to ${high}` : ""}`,
  );

export const text = (length: number) =>
  t.refinement(
    t.string,
    (value) => value.length <= length,
    length < Infinity ? `a text of at most ${length} characters` : "a text",
  );

/** It tests the length first, and ends at the first wrong item, so that a long list of faults costs nothing. */
export function listOf<A>(item: t.Type<A, A>, length = Infinity): t.Type<A[], A[]> {
  const isShort = (value: unknown): value is unknown[] => Array.isArray(value) && value.length <= length;
  const is = (value: unknown): value is A[] => isShort(value) && value.every(item.is);
  const validate: t.Validate<unknown, A[]> = (value, context) => {
    if (!isShort(value)) return t.failure(value, context);
    const at = value.findIndex((entry) => !item.is(entry));
    if (at < 0) return t.success(value as A[]);
    return pipe(
      item.validate(value[at], t.appendContext(context, `${at}`, item, value[at])),
      Either.map(() => []),
    );
  };
  return new t.Type(
    length < Infinity ? `a list of at most ${length} items` : "a list",
    is,
    validate,
    t.identity,
  );
}

/** The keys that lead to a fault. The alternatives of a union are numbered too, but are no part of the data. */
const pathOf = ({ context }: t.ValidationError): string[] =>
  context.filter((_, at) => at > 0 && !(context[at - 1].type instanceof t.UnionType)).map(({ key }) => key);

/** Of a union's alternatives, the one that was meant has its fault deepest, or at least in a field that is there. */
function describe(errors: t.Errors): string {
  const weight = (error: t.ValidationError) => 2 * pathOf(error).length + Number(error.value !== undefined);
  const fault = errors.reduce((best, error) => (weight(error) > weight(best) ? error : best));
  const [path, { type }] = [pathOf(fault), fault.context[fault.context.length - 1]];
  if (path.length === 0) return "it must be an object";
  return `${path.join(".")} ${fault.value === undefined ? "is missing" : `must be ${type.name}`}`;
}

export const decode = <A>(codec: t.Decoder<unknown, A>, value: unknown): Either.Either<string, A> =>
  pipe(codec.decode(value), Either.mapLeft(describe));

export const notJson = "it is not JSON";

export const decodeJson = <A>(codec: t.Decoder<unknown, A>, json: string): Either.Either<string, A> =>
  pipe(
    Json.parse(json),
    Either.mapLeft(() => notJson),
    Either.chain((value) => decode(codec, value)),
  );

/** The value, or else a rejection that starts with `complaint`. */
export const orMalformed = <A>(decoded: Either.Either<string, A>, complaint: string): A =>
  pipe(
    decoded,
    Either.getOrElseW((fault) => reject(`${complaint}: ${fault}`)),
  );
