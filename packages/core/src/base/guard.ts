/** Reports the reason if `result`, which a user's callback returned, is a promise that rejects. */
export function reportRejection(result: unknown, report: (error: unknown) => void): void {
  const promise = result as PromiseLike<unknown> | null | undefined;
  if (typeof promise?.then === 'function') promise.then(undefined, report);
}

type Report = (error: unknown) => void;

/** Calls each with the values. What one throws, or its promise rejects with, is reported and disturbs nothing else. */
export function callListeners(
  listeners: Iterable<(...values: never) => unknown>,
  values: readonly unknown[],
  report: Report = console.error,
): void {
  for (const listener of [...listeners]) {
    try {
      reportRejection(Reflect.apply(listener, undefined, values), report);
    } catch (error) {
      report(error);
    }
  }
}

let reportInForce: Report | undefined;

/** Sets where `callGuarded` reports. Returns the former value, which the caller puts back before it returns. */
export function swapReport(report: Report | undefined): Report | undefined {
  const former = reportInForce;
  reportInForce = report;
  return former;
}

/**
 * For a control or an app state that calls listeners of its own. What the callback throws, or its promise rejects with,
 * goes to the `error` event of the engine that is running the control or state. Anywhere else, it is a plain call.
 */
export function callGuarded(callback: () => unknown): void {
  const report = reportInForce;
  try {
    const result = callback();
    if (report) reportRejection(result, report);
  } catch (error) {
    if (!report) throw error;
    report(error);
  }
}
