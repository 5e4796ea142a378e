const unreadable = /* @__PURE__ */ new WeakSet<object>();

/** Marks an error as temporary: the locator could not tell whether it has the file, as when a server answers 500. */
export function markPassing(error: Error): void {
  // Each file that needed the failed one wraps the error in a new one, so only the cause stays the same.
  unreadable.add(error).add(Object(error.cause));
}

/** Whether the same request may succeed later. A missing or malformed file does not count. */
export function mayPass(error: unknown): boolean {
  // A chain of causes can be a loop.
  for (let at = error, steps = 0; at instanceof Error && steps < 8; at = at.cause, steps++) {
    // `fetch` and `import()` report a failure of the network as a TypeError.
    if (unreadable.has(at) || at instanceof TypeError) return true;
  }
  return false;
}
