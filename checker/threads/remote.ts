/** One other thread, as the pool sees it. */
import * as Effect from "effect/Effect";
import type { Message, TaskResult, Task } from "./tasks.js";

export interface Thread {
  send(task: Task): void;
  stop(): unknown;
}

/** Starts a thread that says "ready", and then calls `perform` on each task that it is sent. */
export type Spawn = (hear: (message: Message) => void, onCrash: (reason: string) => void) => Thread;

export class Remote {
  /** One that `failed to start` has not touched its task, and another would fail again. */
  state: "starting" | "ready" | "ended" | "failed to start" = "starting";
  private readonly thread: Thread;
  private onKilled?: (count: number) => void;
  private resume?: (outcome: Effect.Effect<TaskResult | undefined>) => void;

  constructor(spawn: Spawn) {
    this.thread = spawn(
      (message) => this.hear(message),
      (reason) => this.onCrash(reason),
    );
  }

  private hear(message: Message): void {
    if (this.state === "ended") return;
    if (message === "ready") this.state = "ready";
    else if ("killed" in message) this.onKilled?.(message.killed);
    else this.resume?.(Effect.succeed(message));
  }

  private onCrash(reason: string): void {
    const { state } = this;
    if (state !== "starting" && state !== "ready") return;
    this.state = state === "ready" ? "ended" : "failed to start";
    this.thread.stop();
    this.resume?.(
      state === "ready" ? Effect.die(new Error(`a thread crashed: ${reason}`)) : Effect.undefined,
    );
  }

  /** Undefined if the thread has failed to start. A replay never looks up, so an interruption ends the thread. */
  perform(task: Task, onKilled?: (count: number) => void): Effect.Effect<TaskResult | undefined> {
    return Effect.callback((resume) => {
      if (this.state === "failed to start") return resume(Effect.undefined);
      [this.resume, this.onKilled] = [resume, onKilled];
      this.thread.send(task);
      return this.stop;
    });
  }

  readonly stop: Effect.Effect<void> = Effect.promise(async () => {
    this.state = "ended";
    await this.thread.stop();
  });
}
