// The script of dist/boxcert-verify.html. The page and its workers both run it.
import * as Effect from "effect/Effect";
import { plainReader } from "../bag/plan.js";
import { messageOf } from "../kernel/errors.js";
import type { Spawn } from "../threads/pool.js";
import { verifyAll, type Listener } from "../verify-all.js";
import { dropped, inputsOf, load, picked, type Chosen } from "./chosen.js";
import { browserHost as host } from "./host.js";
import { serve, workersOf } from "./threads.js";
import { byId, View } from "./view.js";

const signersPath = "allowed_signers";

async function check(chosen: Chosen, spawn: Spawn, view: View, signal: AbortSignal): Promise<void> {
  const files = await load(chosen);
  const list = byId<HTMLInputElement>("signers").files?.[0];
  if (list) files.add(signersPath, new Uint8Array(await list.arrayBuffer()));
  signal.throwIfAborted();
  const inputs = inputsOf(files);
  const request = {
    inputs,
    signers: list && signersPath,
    complete: byId<HTMLInputElement>("complete").checked,
    jobs: navigator.hardwareConcurrency || 1,
  };
  // Nothing of a run that was replaced may show among the results of the next.
  const listener: Listener = {
    onVerdict: (verdict) => signal.aborted || view.onVerdict(verdict),
    onProgress: (progress) => signal.aborted || view.onProgress(progress),
    onWarning: (file, warning) => signal.aborted || inputs.includes(file) || view.onWarning(file, warning),
  };
  const platform = { host, files, spawn, reader: plainReader(files, host), needsThreads: true };
  const verdicts = await Effect.runPromise(verifyAll(request, platform, listener), { signal });
  if (!signal.aborted) view.finish(verdicts);
}

function listen(spawn: Spawn): void {
  let running: AbortController | undefined;
  let latest: Promise<Chosen> | undefined;

  function start(choice = latest): void {
    if (!choice) return;
    latest = choice;
    running?.abort();
    running = new AbortController();
    const { signal } = running;
    const view = new View();
    choice
      .then((chosen) => check(chosen, spawn, view, signal))
      .catch((cause) => signal.aborted || view.fail(messageOf(cause)));
  }

  for (const picker of ["files", "folder"].map(byId<HTMLInputElement>))
    picker.onchange = () => {
      start(Promise.resolve(picked(picker.files ?? [])));
      // Else the same choice, made again after an edit, would go unnoticed.
      picker.value = "";
    };
  for (const option of ["signers", "complete"].map(byId)) option.onchange = () => start();
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    if (event.dataTransfer) start(dropped(event.dataTransfer));
  };
}

if (typeof document === "undefined") serve();
else listen(workersOf(document.currentScript?.textContent ?? ""));
