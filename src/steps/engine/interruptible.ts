import { runInNewContext } from "node:vm";

/** The longest timeout that Node takes. */
const mostMilliseconds = 2 ** 31 - 1;

/**
 * Runs synchronous work, which no signal handler and no timer could stop. It gives undefined if Ctrl-C or the
 * time limit has cut the work off; whatever the work was changing must then be thrown away.
 */
export function interruptibly<T>(work: () => T, seconds: number): { result: T } | undefined {
  const timeout = Math.min(mostMilliseconds, Math.max(1, Math.ceil(1000 * seconds)));
  try {
    return { result: runInNewContext("work()", { work }, { timeout, breakOnSigint: true }) as T };
  } catch (cause) {
    const { code } = cause as { code?: string };
    // Node has kept the signal from its handlers.
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") process.kill(process.pid, "SIGINT");
    else if (code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw cause;
    return undefined;
  }
}
