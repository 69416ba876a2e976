import { fork, type ChildProcess } from "node:child_process";
import { channel } from "node:diagnostics_channel";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { printable } from "../../../checker/api/errors.js";
import { builtFile } from "../../io/package.js";
import type { Answers, BatchReport, Reply, Request } from "../../search/gpu/messages.js";
import { DeviceFailure } from "../executors/device.js";

type Question<Kind> = Omit<Extract<Request, { kind: Kind }>, "id" | "kind">;

/** For benchmarks: it gets the `pid` of the driving process and its latest `batches`. */
const reports = channel("boxcert:device");
const keptOutput = 2000;

/** The command's end of `driver/main.ts`. */
export class DriverProcess {
  onBatch: ((batch: BatchReport) => void) | undefined;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, (answer: Effect.Effect<unknown, DeviceFailure>) => void>();
  private asked = 0;
  private output = "";
  private failure: DeviceFailure | undefined;

  private constructor(env: NodeJS.ProcessEnv) {
    this.child = fork(builtFile("device-driver.js"), {
      env: { ...process.env, ...env },
      execArgv: [],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.child.stderr?.on("data", (data) => (this.output = `${this.output}${data}`.slice(-keptOutput)));
    this.child.on("message", (reply: Reply) => this.receive(reply));
    this.child.on("error", ({ message }) => this.fail(message));
    this.child.on("close", (code, signal) =>
      this.fail(
        [`its driver ended with ${signal ?? `exit code ${code}`}`, ...this.complaints.slice(-1)].join(": "),
      ),
    );
  }

  /** The process ends with the scope. */
  static start(env: NodeJS.ProcessEnv = {}): Effect.Effect<DriverProcess, never, Scope.Scope> {
    return Effect.acquireRelease(
      Effect.sync(() => new DriverProcess(env)),
      (driver) => Effect.sync(() => driver.fail("it has been closed")),
    );
  }

  /** What Dawn and the drivers have printed, without their remarks on limits and their traces. */
  get complaints(): string[] {
    const lines = this.output
      .split("\n")
      .filter((line) => /^\S/.test(line) && !/artificially reduced/.test(line));
    return [...new Set(lines)].map((line) => printable(line.replace(/^Warning: /, "")));
  }

  private receive(reply: Reply): void {
    if ("failure" in reply) return this.fail(reply.failure);
    for (const batch of reply.batches) this.onBatch?.(batch);
    reports.publish({ pid: this.child.pid, batches: reply.batches });
    const resume = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    resume?.(Effect.succeed(reply.answer));
  }

  private fail(reason: string): void {
    this.failure ??= new DeviceFailure({ message: reason });
    this.child.kill("SIGKILL");
    for (const resume of this.pending.values()) resume(Effect.fail(this.failure));
    this.pending.clear();
  }

  /** A failure to send shows as the end of the process. */
  private send(request: Request): void {
    this.child.send(request, () => undefined);
  }

  /** An interruption takes the question back. */
  ask<Kind extends keyof Answers>(
    kind: Kind,
    question: Question<Kind>,
  ): Effect.Effect<Answers[Kind], DeviceFailure> {
    const answer = Effect.callback<unknown, DeviceFailure>((resume) => {
      if (this.failure) return resume(Effect.fail(this.failure));
      const id = this.asked++;
      this.pending.set(id, resume);
      this.send({ ...question, kind, id } as Request);
      return Effect.sync(() => {
        this.pending.delete(id);
        this.send({ kind: "drop", id });
      });
    });
    return answer as Effect.Effect<Answers[Kind], DeviceFailure>;
  }
}
