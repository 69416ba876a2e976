/** The work that a thread can be given, and what it says back. */
import { sendable, type SentError } from "../failures.js";
import type { Host } from "../host.js";
import type { Content } from "../kernel/file/primitives.js";
import { replay, type Replayed, type Share } from "../kernel/file/replay.js";
import type { Digests, Tally } from "../kernel/file/survey.js";
import { ruleOf } from "../kernel/rules/table.js";
import { surveyedOf, type Surveyed } from "../kernel/verdict.js";
import { contentsOf, type Contents } from "../output/contents.js";
import { explainLeaf } from "../output/explain.js";
import { survey } from "../survey.js";

/** What a survey found, as data that can leave a thread. */
export interface Summary {
  readonly digests: Digests;
  readonly contents: Contents;
  /** Absent for a placement. */
  readonly lemma?: Surveyed & {
    /** Roughly, of the replay. It only decides how the work is shared. */
    readonly milliseconds: number;
  };
}

export type Task = { readonly survey: Content } | { readonly replay: Share };

export type TaskResult =
  | { readonly result: Summary | Replayed; readonly seconds: number }
  | { readonly error: SentError; readonly overflowed: boolean };

/** What a thread says: that it has started, how many more boxes it has killed, or how its task ended. */
export type Message = "ready" | { readonly killed: number } | TaskResult;

const operationsPerMillisecond = 10_000;
const millisecondsBetweenReports = 100;

function effortOf({ counts, goals }: Tally): number {
  const nodes = goals.reduce(
    (most, { statement }) => (statement.nodes.length > most ? statement.nodes.length : most),
    0,
  );
  let operations = 0;
  for (const { leaf, count } of counts) operations += count * nodes * ruleOf(leaf).cost(leaf);
  return operations / operationsPerMillisecond;
}

async function summarise(file: Content, host: Host): Promise<Summary> {
  const found = await survey(file, host);
  const { digests, tally } = found;
  const lemma = tally && { ...surveyedOf(tally, digests), milliseconds: effortOf(tally) };
  return { digests, lemma, contents: contentsOf(found, file, host) };
}

function replayAloud(share: Share, host: Host, say: (message: Message) => void): Replayed {
  let killed = 0;
  let saidAt = Date.now();
  const onKilled = () => {
    if (++killed % 8 !== 0 || Date.now() - saidAt < millisecondsBetweenReports) return;
    say({ killed });
    killed = 0;
    saidAt = Date.now();
  };
  const replayed = replay(share, host, { explain: explainLeaf, onKilled });
  say({ killed });
  return replayed;
}

/** Does a task. The last thing that it says is how it has ended. */
export async function perform(task: Task, host: Host, say: (message: Message) => void): Promise<void> {
  const start = Date.now();
  try {
    const result =
      "survey" in task ? await summarise(task.survey, host) : replayAloud(task.replay, host, say);
    say({ result, seconds: (Date.now() - start) / 1000 });
  } catch (cause) {
    say({ error: sendable(cause), overflowed: cause instanceof RangeError });
  }
}
