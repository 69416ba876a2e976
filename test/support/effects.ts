import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Scope from "effect/Scope";
import { onTestFinished } from "vitest";

/** Runs an effect whose resources live until `close`. */
export async function held(effect) {
  const scope = Effect.runSync(Scope.make());
  const close = () => Effect.runPromise(Scope.close(scope, Exit.void));
  return { value: await Effect.runPromise(Scope.provide(effect, scope)), close };
}

/** The same, until the test ends. */
export async function forThisTest(effect) {
  const { value, close } = await held(effect);
  onTestFinished(close);
  return value;
}
