/** For callers that are no effects themselves. */
import * as Effect from "effect/Effect";
import { HostService } from "../host-service.js";
import { nodeHost } from "./host.js";

/** Its promise is rejected with the effect's own failure. */
export const runOnNode = <A, E>(work: Effect.Effect<A, E, HostService>): Promise<A> =>
  Effect.runPromise(Effect.provideService(work, HostService, nodeHost));
