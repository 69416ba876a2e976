/** What an error from Redis means, and what a user can do about it. */
import { messageOf } from "../../../checker/api/errors.js";

/** Inside a script, Redis before 7.2 does not say NOPERM. */
const forbidden = /NOPERM|user executing the script|ACL failure/;

const hints: readonly (readonly [RegExp, string])[] = [
  [/NOAUTH|WRONGPASS/, "give the right password in the URL or in BOXCERT_REDIS_PASSWORD"],
  [forbidden, "this Redis user lacks a right; these suffice: ACL SETUSER name ~boxcert:* +@all -@dangerous"],
  [/\bOOM\b/, "Redis is out of memory: raise its maxmemory, or free some"],
  [/READONLY/, "this is a replica: name its primary"],
  [/MISCONF/, 'Redis cannot save to its disk, and need not: start it with save ""'],
  [/CLUSTERDOWN/, "the Redis cluster does not serve all its slots"],
  [/self.signed|unable to (verify|get)/, "name the certificate to trust in NODE_EXTRA_CA_CERTS"],
  [/ECONNRESET|is closed|ETIMEDOUT|timed out/, "check the port, and that rediss:// is used exactly for TLS"],
];

/** A further line for the message, or nothing. */
export function hintFor(reason: string): string {
  const hint = hints.find(([symptom]) => symptom.test(reason))?.[1];
  return hint ? `\n${hint}` : "";
}

/** The server answered, so the connection is not at fault. */
export const isRefusal = (cause: unknown): boolean => cause instanceof Error && cause.name === "ReplyError";

/** Trying again cannot help. */
export const isForbidden = (cause: unknown): boolean => isRefusal(cause) && forbidden.test(messageOf(cause));

/** The node to which a server in cluster mode refers us. */
export function movedTo(cause: unknown): { host: string; port: number } | undefined {
  const found = isRefusal(cause) ? /^MOVED \d+ (.*):(\d+)$/.exec(messageOf(cause)) : null;
  return found ? { host: found[1], port: Number(found[2]) } : undefined;
}
