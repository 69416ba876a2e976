/**
 * How coordinators and workers find each other. Each `prove` command is a run with a random id:
 *
 *     boxcert:runs          the set of ids
 *     boxcert:ID:lease      its Announcement, which expires unless the coordinator renews it
 *     boxcert:ID:workers    the Presence of each worker, by name
 *     boxcert:ID:...        its BullMQ queue
 */
import { randomBytes } from "node:crypto";
import { hostname } from "node:os";
import { isRight } from "fp-ts/lib/Either.js";
import type { Redis } from "ioredis";
import { decodeJson } from "../../io/decode.js";
import { Announcement, ownVersion, Presence } from "./messages.js";

/** A connection, and what all our keys there begin with. */
export interface Keyspace {
  readonly redis: Redis;
  readonly prefix: string;
}

const runsKey = ({ prefix }: Keyspace) => `${prefix}:runs`;
const keyOf = ({ prefix }: Keyspace, run: string, name: string) => `${prefix}:${run}:${name}`;
const leaseSeconds = 30;

export const newRunId = (): string => randomBytes(8).toString("hex");
const isRunId = (text: string) => /^[0-9a-f]{16}$/.test(text);

export async function announce(space: Keyspace, run: string): Promise<void> {
  const announcement: Announcement = { version: ownVersion(), host: hostname(), pid: process.pid };
  await space.redis.set(keyOf(space, run, "lease"), JSON.stringify(announcement), "EX", leaseSeconds);
  await space.redis.sadd(runsKey(space), run);
}

export async function removeRun(space: Keyspace, run: string): Promise<void> {
  await space.redis.del(keyOf(space, run, "lease"));
  // A worker that takes a job in the middle of one pass makes keys for the next.
  for (let found = true; found;) {
    found = false;
    let cursor = "0";
    do {
      const [next, keys] = await space.redis.scan(cursor, "MATCH", keyOf(space, run, "*"), "COUNT", 1000);
      if (keys.length > 0) await space.redis.del(keys);
      found ||= keys.length > 0;
      cursor = next;
    } while (cursor !== "0");
  }
  await space.redis.srem(runsKey(space), run);
}

/** The runs that are going on. What is left of those whose lease has expired is removed on the way. */
export async function liveRuns(space: Keyspace): Promise<Map<string, Announcement>> {
  const runs = new Map<string, Announcement>();
  for (const run of (await space.redis.smembers(runsKey(space))).filter(isRunId).sort()) {
    const lease = await space.redis.get(keyOf(space, run, "lease"));
    const announcement = decodeJson(Announcement, lease ?? "");
    if (isRight(announcement)) runs.set(run, announcement.right);
    else if (lease === null) await removeRun(space, run);
  }
  return runs;
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** A coordinator that was killed on this machine need not be waited out. */
export async function removeDeadRuns(space: Keyspace): Promise<void> {
  for (const [run, { host, pid }] of await liveRuns(space))
    if (host === hostname() && hasEnded(pid)) await removeRun(space, run);
}

// In one step, so that a late worker cannot leave a key behind a finished run.
const reportScript = `
  if redis.call("EXISTS", KEYS[1]) == 1 then redis.call("HSET", KEYS[2], ARGV[1], ARGV[2]) end`;

export async function reportPresence(
  space: Keyspace,
  run: string,
  name: string,
  slots: number,
): Promise<void> {
  const presence: Presence = { version: ownVersion(), slots };
  const keys = [keyOf(space, run, "lease"), keyOf(space, run, "workers")];
  await space.redis.eval(reportScript, 2, ...keys, name, JSON.stringify(presence));
}

const takeScript = `
  local fields = redis.call("HGETALL", KEYS[1])
  redis.call("DEL", KEYS[1])
  local short = {}
  for at = 1, math.min(#fields, 20000) do short[at] = string.sub(fields[at], 1, at % 2 == 1 and 100 or 1000) end
  return short`;

/** The workers that have reported since the last call. No clocks are compared, so they need not agree. */
export async function takePresences(space: Keyspace, run: string): Promise<Map<string, Presence>> {
  const fields = (await space.redis.eval(takeScript, 1, keyOf(space, run, "workers"))) as string[];
  const presences = new Map<string, Presence>();
  for (let at = 0; at < fields.length; at += 2) {
    const presence = decodeJson(Presence, fields[at + 1]);
    if (isRight(presence)) presences.set(fields[at], presence.right);
  }
  return presences;
}
