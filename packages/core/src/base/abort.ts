/** All callbacks on a signal share one listener, because Node warns of a leak above ten listeners. */
class Followers extends Set<(reason: unknown) => void> {
  handleEvent({ target }: Event): void {
    for (const follower of this) follower((target as AbortSignal).reason);
  }
}

const followersOf = new WeakMap<AbortSignal, Followers>();

/** Calls back when the signal aborts, or at once if it has. Returns the function that stops following it. */
export function onAbort(signal: AbortSignal | undefined, callback: (reason: unknown) => void): () => void {
  if (signal?.aborted) callback(signal.reason);
  if (!signal || signal.aborted) return () => {};
  const followers = followersOf.get(signal) ?? new Followers();
  followersOf.set(signal, followers.add(callback));
  signal.addEventListener('abort', followers);
  return () => {
    followers.delete(callback);
    if (followers.size === 0) signal.removeEventListener('abort', followers);
  };
}

/** Settles as `work` does, unless the signal aborts first. Then it rejects with the reason. */
export function untilAborted<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => void work.then(resolve, reject).then(onAbort(signal, reject)));
}
