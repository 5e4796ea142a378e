const unreadable = /* @__PURE__ */ new WeakSet<object>();

/** For the error of a locator that could not tell whether it has a file, as when a server answers 500. */
export function markPassing(error: Error): void {
  // An error is made anew for each file that needed the one at fault, and only its cause stays the same.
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
