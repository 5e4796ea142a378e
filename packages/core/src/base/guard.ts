/** Reports the reason if `result`, which a user's callback returned, is a promise that rejects. */
export function reportRejection(result: unknown, report: (error: unknown) => void): void {
  const promise = result as PromiseLike<unknown> | null | undefined;
  if (typeof promise?.then === 'function') promise.then(undefined, report);
}
