/** The host as a service. It is apart from host.ts, so that a thread, which runs no effects, need not load them. */
import * as Context from "effect/Context";
import type { Host } from "./host.js";

export class HostService extends Context.Service<HostService, Host>()("boxcert/Host") {}
