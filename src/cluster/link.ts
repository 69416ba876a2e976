import type { QueueOptions } from "bullmq";
import type { Redis } from "ioredis";
import { InputError, messageOf } from "../../checker/errors.js";
import { parseAddress, type Address } from "./address.js";

export interface LinkOptions {
  readonly queue: string;
  readonly queueTimeout?: number;
  readonly onMessage?: (message: string) => void;
}

const secondsForReply = 8;

export const now = (): number => performance.now() / 1000;

const hints: readonly (readonly [RegExp, string])[] = [
  [/NOAUTH|WRONGPASS/, "give the right password in the URL or in BOXCERT_REDIS_PASSWORD"],
  [/self.signed|unable to (verify|get)/, "name the certificate to trust in NODE_EXTRA_CA_CERTS"],
  [/ECONNRESET|is closed|ETIMEDOUT|timed out/, "check the port, and that rediss:// is used exactly for TLS"],
];

/** A connection to Redis that outlasts short outages. Nothing else loads BullMQ or ioredis. */
export class Link {
  /** Seconds to wait for a result, or for Redis to come back. */
  readonly timeout: number;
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

  static async open(options: LinkOptions): Promise<Link> {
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
    const link = new Link(redis, bullmq, address, options);
    await link.connect();
    return link;
  }

  private async connect(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(() => reject(new Error("timed out")), 1000 * secondsForReply);
        this.redis
          .connect()
          .then(() => this.redis.ping())
          .then(resolve, reject);
      });
      // A database that does not exist is reported only as an event.
      if (this.socketError) throw this.socketError;
    } catch (cause) {
      const reason = this.explain(cause);
      const hint = hints.find(([symptom]) => symptom.test(reason))?.[1];
      this.close();
      throw new InputError({
        message: `cannot connect to Redis at ${this.name}: ${reason}${hint ? `\n${hint}` : ""}`,
      });
    } finally {
      clearTimeout(timer);
    }
  }

  get name(): string {
    return this.address.name;
  }

  /** With these, making a queue sends no command, and so cannot fail in an outage. */
  get queueOptions(): QueueOptions {
    return { connection: this.redis, prefix: "boxcert", skipVersionCheck: true, skipWaitingForReady: true };
  }

  /** A server may quote a command that it refuses. */
  private explain(cause: unknown): string {
    const first = this.socketError ?? cause;
    const text = messageOf(first instanceof AggregateError ? first.errors[0] : first).trim();
    const { password } = this.address.options;
    const unquoted = text.replace(/, with args beginning with[^]*/, "");
    return password ? unquoted.replaceAll(password, "***") : unquoted;
  }

  /** One round of commands, which may fail. It throws only once the rounds have failed for too long. */
  async attempt(round: () => Promise<void>): Promise<void> {
    try {
      await round();
      if (this.downSince !== undefined) this.options.onMessage?.(`Redis at ${this.name} is back`);
      this.downSince = this.socketError = undefined;
    } catch (cause) {
      const reason = this.redis.status === "ready" || this.socketError ? this.explain(cause) : "disconnected";
      if (this.downSince === undefined)
        this.options.onMessage?.(
          `warning: lost Redis at ${this.name} (${reason}); trying again for ${this.timeout} s`,
        );
      this.downSince ??= now();
      if (now() - this.downSince > this.timeout)
        throw new InputError({ message: `Redis at ${this.name} did not come back (${reason})` });
    }
  }

  close(): void {
    this.redis.disconnect();
  }
}
