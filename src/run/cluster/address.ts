import { isIP } from "node:net";
import type { RedisOptions } from "ioredis";
import { InputError } from "../../../checker/api/errors.js";

export interface Address {
  /** Fit to be printed: it has no user name and no password. */
  readonly name: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

/** The URL is never quoted, since a password may be anywhere in a malformed one. */
function refuse(problem: string): never {
  throw new InputError({
    message:
      `the queue's URL ${problem}; write redis://[user:password@]host[:port][/database], ` +
      "or rediss:// for TLS, and percent-encode the password",
  });
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return refuse("has a stray %");
  }
}

export function parseAddress(text: string, environment = process.env): Address {
  const url = URL.canParse(text) ? new URL(text) : refuse("cannot be read");
  if (url.protocol !== "redis:" && url.protocol !== "rediss:") refuse("is not one of Redis");
  if (!url.hostname) refuse("names no host");
  if (url.search || url.hash || !/^(\/\d{0,5})?$/.test(url.pathname))
    refuse("has more than a database's number after the host");
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const [port, db] = [Number(url.port || 6379), Number(url.pathname.slice(1))];
  return {
    name: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ""}`,
    options: {
      host,
      port,
      db,
      username: decoded(url.username),
      password: decoded(url.password) ?? (environment.BOXCERT_REDIS_PASSWORD || undefined),
      tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
    },
  };
}
