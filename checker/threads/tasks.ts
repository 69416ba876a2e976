import { messageOf, Rejected } from "../kernel/errors.js";
import { replay, type Share } from "../kernel/file/replay.js";
import type { Digests } from "../signature/signature.js";
import { survey, type Tally } from "../kernel/file/survey.js";
import type { Content, Host } from "../host.js";
import { StatementError } from "../kernel/language/tokens.js";
import { contentsOf, type Contents } from "../output/contents.js";
import { wordingOf } from "../kernel/language/wording.js";
import type { Leaf } from "../kernel/rules/domain.js";

/** What a survey found, as data that can leave a thread. */
export interface Summary {
  readonly digests: Digests;
  readonly contents: Contents;
  /** Absent for a placement. */
  readonly lemma?: {
    readonly wording: readonly string[];
    readonly leaves: number;
    readonly open: number;
    /** Roughly, of the replay. It only decides how the work is shared. */
    readonly milliseconds: number;
  };
}

export type Task = { readonly survey: Content } | { readonly replay: Share };

export type Outcome =
  | { readonly result: Summary | number; readonly seconds: number }
  | { readonly failure: string; readonly rejects: boolean; readonly overflowed?: boolean };

/** What a thread says: that it has started, how many more boxes it has killed, or how its task ended. */
export type Message = "ready" | { readonly killed: number } | Outcome;

const operationsPerMillisecond = 10_000;
const millisecondsBetweenReports = 100;

const weightOf = ({ rule, order }: Leaf): number =>
  ({ interval: 1, linear: 3, taylor: 8 * order * order })[rule];

function effortOf({ uses, goals }: Tally): number {
  const nodes = goals.reduce(
    (most, { statement }) => (statement.nodes.length > most ? statement.nodes.length : most),
    0,
  );
  let operations = 0;
  for (const { leaf, count } of uses) operations += count * nodes * weightOf(leaf);
  return operations / operationsPerMillisecond;
}

async function summarise(file: Content, host: Host): Promise<Summary> {
  const found = await survey(file, host);
  const { digests, tally } = found;
  const lemma = tally && {
    wording: wordingOf(tally.statement),
    leaves: tally.leaves,
    open: tally.open,
    milliseconds: effortOf(tally),
  };
  return { digests, lemma, contents: contentsOf(found, file, host) };
}

function replayAloud(share: Share, host: Host, say: (message: Message) => void): number {
  let killed = 0;
  let saidAt = Date.now();
  const total = replay(share, host, () => {
    if (++killed % 8 !== 0 || Date.now() - saidAt < millisecondsBetweenReports) return;
    say({ killed });
    killed = 0;
    saidAt = Date.now();
  });
  say({ killed });
  return total;
}

/** Does a task. The last thing that it says is the outcome. */
export async function perform(task: Task, host: Host, say: (message: Message) => void): Promise<void> {
  const start = Date.now();
  try {
    const result =
      "survey" in task ? await summarise(task.survey, host) : replayAloud(task.replay, host, say);
    say({ result, seconds: (Date.now() - start) / 1000 });
  } catch (cause) {
    const rejects = cause instanceof Rejected || cause instanceof StatementError;
    say({ failure: messageOf(cause), rejects, overflowed: cause instanceof RangeError });
  }
}
