import { isRight } from "fp-ts/lib/Either.js";
import * as Json from "fp-ts/lib/Json.js";
import * as t from "io-ts";
import { limits } from "../../../checker/api/language.js";
import { packageVersion } from "../../io/package.js";

/** A coordinator and its workers must agree on this. Raise the number when a message changes. */
export const ownVersion = (): string => `${packageVersion()} (protocol 2)`;

export const most = {
  tasks: 128,
  boxes: 100_000,
  seconds: 1,
  /** Two for each box, and a last batch that may pass the budget. */
  codes: 250_000,
  resultBytes: 2 * 1024 * 1024,
  slots: 1024,
} as const;

const between = (low: number, high: number) => t.refinement(t.number, (x) => low <= x && x <= high);
const whole = (low: number, high: number) => t.refinement(between(low, high), Number.isInteger);
const text = (length: number) => t.refinement(t.string, (value) => value.length <= length);

/** The length is tested first, so that an overlong list costs nothing. */
function list<A>(item: t.Type<A, A>, length: number): t.Type<A[], A[]> {
  const is = (value: unknown): value is A[] =>
    Array.isArray(value) && value.length <= length && value.every(item.is);
  return new t.Type(
    "list",
    is,
    (value, at) => (is(value) ? t.success(value) : t.failure(value, at)),
    t.identity,
  );
}

/** A coordinator's sign of life. Every version must be able to read this and `Presence`. */
export const Announcement = t.type({ version: text(100), host: text(300), pid: whole(1, 2 ** 31 - 1) });
export type Announcement = t.TypeOf<typeof Announcement>;

/** A worker's sign of life. `slots` is how many jobs it takes at once, and 0 when it leaves. */
export const Presence = t.type({ version: text(100), slots: whole(0, most.slots) });
export type Presence = t.TypeOf<typeof Presence>;

/** The boxes to search. The header is a certificate's, so a job stands on its own. */
export const Request = t.type({
  header: text(limits.lineBytes),
  paths: list(list(whole(0, 1024), limits.treeDepth), most.tasks),
  boxes: between(1, most.boxes),
  seconds: between(0, most.seconds),
});
export type Request = t.TypeOf<typeof Request>;

const Fraction = t.refinement(text(2000), (value) => /^-?\d+(\/[1-9]\d*)?$/.test(value));

/** A proposed tree for each box, or a counterexample. */
export const Reply = t.union([
  t.strict({ point: list(Fraction, limits.variables) }),
  t.strict({ trees: list(list(whole(-2, 2 ** 20), most.codes), most.tasks) }),
]);
export type Reply = t.TypeOf<typeof Reply>;

export function decode<A>(codec: t.Decoder<unknown, A>, value: unknown): A | undefined {
  const decoded = codec.decode(value);
  return isRight(decoded) ? decoded.right : undefined;
}

export function decodeJson<A>(codec: t.Decoder<unknown, A>, json: string | null): A | undefined {
  const parsed = Json.parse(json ?? "");
  return isRight(parsed) ? decode(codec, parsed.right) : undefined;
}
