import type { Spawn } from "../threads/remote.js";
import { perform, type Message, type Task } from "../threads/tasks.js";
import { browserHost } from "./host.js";

/** Workers that run `script`, which must call `serve`. A page from a file may start them only from a blob. */
export function workersOf(script: string): Spawn {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  return (hear, onCrash) => {
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<Message>) => hear(data);
    worker.onerror = ({ message }) => onCrash(message);
    return { send: (task) => worker.postMessage(task), stop: () => worker.terminate() };
  };
}

export function serve(): void {
  const say = (message: Message) => postMessage(message);
  addEventListener("message", ({ data }: MessageEvent<Task>) => void perform(data, browserHost, say));
  say("ready");
}
