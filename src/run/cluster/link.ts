import type { QueueOptions } from "bullmq";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import type { Redis } from "ioredis";
import { attempt, InputError, messageOf } from "../../../checker/api/errors.js";
import { parseAddress, type Address } from "./address.js";
import { hintFor, isForbidden, isRefusal, movedTo } from "./refusals.js";

export interface LinkOptions {
  readonly queue: string;
  readonly queueTimeout?: number;
  readonly onMessage?: (message: string) => void;
}

const secondsForReply = 8;

export const now = (): number => performance.now() / 1000;

/** In cluster mode, the keys of one script must share a slot, and the part in braces names it. */
const prefixes = { plain: "boxcert", clustered: "boxcert:{jobs}" };

/** What ioredis or BullMQ has thrown. */
export class RedisFailure extends Data.TaggedError("RedisFailure")<{ readonly cause: unknown }> {}

export const commands = <A>(send: () => Promise<A>): Effect.Effect<A, RedisFailure> =>
  Effect.tryPromise({ try: send, catch: (cause) => new RedisFailure({ cause }) });

/** A connection to Redis that outlasts short outages. Nothing else loads BullMQ or ioredis. */
export class Link {
  /** Seconds to wait for a result, or for Redis to come back. */
  readonly timeout: number;
  prefix = prefixes.plain;
  private downSince: number | undefined;
  /** It says more than the failure of a command does. */
  private socketError: unknown;

  private constructor(
    readonly redis: Redis,
    readonly bullmq: typeof import("bullmq"),
    private readonly address: Address,
    private readonly options: LinkOptions,
  ) {
    this.timeout = options.queueTimeout ?? 60;
    redis.on("error", (cause) => (this.socketError ??= cause));
  }

  /** The connection ends with the scope. */
  static open(options: LinkOptions): Effect.Effect<Link, InputError, Scope.Scope> {
    const made = Effect.acquireRelease(
      attempt(() => Link.load(options)),
      (link) => Effect.sync(() => link.redis.disconnect()),
    );
    return Effect.tap(made, (link) => link.connect());
  }

  private static async load(options: LinkOptions): Promise<Link> {
    const address = parseAddress(options.queue);
    const [{ Redis }, bullmq] = await Promise.all([import("ioredis"), import("bullmq")]);
    const redis = new Redis({
      ...address.options,
      protocol: 2,
      lazyConnect: true,
      connectTimeout: 1000 * secondsForReply,
      disconnectTimeout: 100,
      retryStrategy: () => 250,
      // A command fails rather than waits, so that `attempt` alone decides how long an outage may last.
      commandTimeout: 1000 * secondsForReply,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      enableReadyCheck: false,
    });
    return new Link(redis, bullmq, address, options);
  }

  private connect(): Effect.Effect<void, InputError> {
    const greet = commands(async () => {
      await this.redis.connect();
      await this.findSlot();
      await this.tryWriting();
      // A database that does not exist is reported only as an event.
      if (this.socketError) throw this.socketError;
    });
    return greet.pipe(
      Effect.timeoutOrElse({
        duration: 1000 * secondsForReply,
        orElse: () => Effect.fail(new RedisFailure({ cause: "timed out" })),
      }),
      Effect.mapError(({ cause }) => {
        const reason = this.explain(cause);
        const failed = isRefusal(cause) && !this.socketError ? "cannot use" : "cannot connect to";
        return new InputError({ message: `${failed} Redis at ${this.name}: ${reason}${hintFor(reason)}` });
      }),
    );
  }

  /** In cluster mode, it moves on to the node that holds our slot. */
  private async findSlot(): Promise<void> {
    const { redis } = this;
    try {
      await redis.exists(`${this.prefix}:runs`, `${this.prefix}:probe`);
    } catch (cause) {
      const owner = movedTo(cause);
      if (owner) await this.reconnectTo(owner);
      else if (/^CROSSSLOT/.test(messageOf(cause)) && this.prefix === prefixes.plain)
        this.prefix = prefixes.clustered;
      else throw cause;
      await this.findSlot();
    }
  }

  /** An account without rights, a replica or a full server must come to light before any work is done. */
  private async tryWriting(): Promise<void> {
    const script = 'redis.call("SET", KEYS[1], "") redis.call("DEL", KEYS[1])';
    await this.redis.eval(script, 1, `${this.prefix}:probe`);
  }

  /** A node that does not know its own address names none. */
  private reconnectTo({ host, port }: Pick<Address["options"], "host" | "port">): Promise<unknown> {
    Object.assign(this.redis.options, { host: host || this.redis.options.host, port });
    this.redis.disconnect(true);
    return new Promise((resolve) => this.redis.once("ready", resolve));
  }

  get name(): string {
    return this.address.name;
  }

  /** With these, making a queue sends no command, and so cannot fail in an outage. */
  get queueOptions(): QueueOptions {
    return { connection: this.redis, prefix: this.prefix, skipVersionCheck: true, skipWaitingForReady: true };
  }

  /** A server may quote a command that it refuses. */
  private explain(cause: unknown): string {
    const first = this.socketError ?? cause;
    const text = messageOf(first instanceof AggregateError ? first.errors[0] : first).trim();
    const { password } = this.address.options;
    const unquoted = text.replace(/, with args beginning with[^]*/, "");
    return password ? unquoted.replaceAll(password, "***") : unquoted;
  }

  /** One round of commands, which may fail. It fails itself only once the rounds have failed for too long. */
  attempt<R>(round: Effect.Effect<void, RedisFailure, R>): Effect.Effect<void, InputError, R> {
    return Effect.matchEffect(round, {
      onSuccess: () =>
        Effect.sync(() => {
          if (this.downSince !== undefined) this.options.onMessage?.(`Redis at ${this.name} is back`);
          this.downSince = this.socketError = undefined;
        }),
      onFailure: ({ cause }) => {
        this.redirect(cause);
        return this.endure(cause);
      },
    });
  }

  private redirect(cause: unknown): void {
    const owner = movedTo(cause);
    const { host, port } = this.address.options;
    if (owner) void this.reconnectTo(owner);
    // Our slot may have failed over, and the node that the user named knows where to.
    else if (this.socketError) Object.assign(this.redis.options, { host, port });
    if (isRefusal(cause)) this.socketError = undefined;
  }

  private endure(cause: unknown): Effect.Effect<void, InputError> {
    const reason =
      this.redis.status === "ready" || this.socketError || isRefusal(cause)
        ? this.explain(cause)
        : "disconnected";
    const refusal = `Redis at ${this.name} refuses a command (${reason})`;
    if (isForbidden(cause)) return Effect.fail(new InputError({ message: refusal + hintFor(reason) }));
    const [trouble, end] = isRefusal(cause)
      ? [refusal, refusal + hintFor(reason)]
      : [`lost Redis at ${this.name} (${reason})`, `Redis at ${this.name} did not come back (${reason})`];
    if (this.downSince === undefined)
      this.options.onMessage?.(`warning: ${trouble}; trying again for ${this.timeout} s`);
    this.downSince ??= now();
    return now() - this.downSince > this.timeout
      ? Effect.fail(new InputError({ message: end }))
      : Effect.void;
  }
}
