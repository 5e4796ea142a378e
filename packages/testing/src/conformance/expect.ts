export function expectTrue(condition: unknown, claim: string): asserts condition {
  if (!condition) throw new Error(`Expected that ${claim}.`);
}

/** Values that are checked once they arrive. The case does not wait, for some frames must be drawn without a pause. */
export interface LaterValues {
  whenKnown(check: (values: ArrayLike<number>) => void): void;
}

/** `expected` may be grouped by pixel. */
export function expectValues(
  what: string,
  actual: ArrayLike<number> | LaterValues,
  expected: Iterable<number | readonly number[]>,
  tolerance = 0,
): void {
  const wanted = [...expected].flat();
  if ('whenKnown' in actual) {
    actual.whenKnown((values) => expectValues(what, values, wanted, tolerance));
    return;
  }
  expectTrue(actual.length === wanted.length, `${what} has ${wanted.length} values, not ${actual.length}`);
  const wrong = wanted.findIndex((value, index) => !(Math.abs(actual[index] - value) <= tolerance));
  if (wrong < 0) return;
  const start = wrong - (wrong % 4);
  const around = (values: ArrayLike<number>): string =>
    Array.from(values)
      .slice(start, start + 16)
      .join(', ');
  throw new Error(`${what} differs at ${wrong}. From ${start}: expected ${around(wanted)}; got ${around(actual)}.`);
}

export async function expectRejection(what: string, promise: Promise<unknown>): Promise<void> {
  const [{ status }] = await Promise.allSettled([promise]);
  expectTrue(status === 'rejected', `${what} rejects`);
}
