import { fork, type ChildProcess } from "node:child_process";
import { channel } from "node:diagnostics_channel";
import { printable } from "../../../checker/api/errors.js";
import { builtFile } from "../../io/package.js";
import type { Answers, BatchReport, Reply, Request } from "../../search/gpu/messages.js";

type Question<Kind> = Omit<Extract<Request, { kind: Kind }>, "id" | "kind">;

/** For benchmarks: it gets the `pid` of the driving process and its latest `batches`. */
const reports = channel("boxcert:device");
const keptOutput = 2000;

/** The command's end of `driver/main.ts`. */
export class DriverProcess {
  onBatch: ((batch: BatchReport) => void) | undefined;
  private readonly child: ChildProcess;
  private readonly pending = new Map<
    number,
    { resolve(answer: unknown): void; reject(cause: Error): void }
  >();
  private asked = 0;
  private output = "";
  private failure: Error | undefined;

  constructor(env: NodeJS.ProcessEnv = {}) {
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
    this.pending.get(reply.id)?.resolve(reply.answer);
  }

  private fail(reason: string): void {
    this.failure ??= new Error(reason);
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.child.kill("SIGKILL");
  }

  /** A failure to send shows as the end of the process. */
  private send(request: Request): void {
    this.child.send(request, () => undefined);
  }

  async ask<Kind extends keyof Answers>(kind: Kind, question: Question<Kind>, signal?: AbortSignal) {
    if (this.failure) throw this.failure;
    signal?.throwIfAborted();
    const id = this.asked++;
    const drop = () => {
      this.send({ kind: "drop", id });
      this.pending.get(id)?.reject(new Error("the job was taken back before the device answered"));
    };
    signal?.addEventListener("abort", drop);
    try {
      return (await new Promise((resolve, reject) => {
        this.pending.set(id, { resolve, reject });
        this.send({ ...question, kind, id } as Request);
      })) as Answers[Kind];
    } finally {
      this.pending.delete(id);
      signal?.removeEventListener("abort", drop);
    }
  }

  close(): void {
    this.fail("it has been closed");
  }
}
