/** The result of `work`, or undefined as soon as `signal` is aborted. */
export function unlessAborted<A>(work: Promise<A>, signal?: AbortSignal): Promise<A | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = () => resolve(undefined);
    if (signal?.aborted) giveUp();
    signal?.addEventListener("abort", giveUp);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", giveUp));
  });
}
