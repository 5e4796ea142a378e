type Compare<T> = (a: T, b: T) => number;

/** Moves allowed for each element before the order counts as new. */
const BUDGET = 4;

/**
 * Sorts in place and allocates nothing, which `Array.sort` would. Last frame's order is mostly near enough for insertion
 * to put straight in linear time. Every element stays in the array even if `compare` throws.
 */
export function resort<T>(elements: T[], compare: Compare<T>): void {
  let budget = BUDGET * elements.length;
  for (let i = 1; i < elements.length && budget >= 0; i++) {
    const element = elements[i];
    for (let at = i; at > 0 && compare(elements[at - 1], element) > 0; at--, budget--) {
      elements[at] = elements[at - 1];
      elements[at - 1] = element;
    }
  }
  if (budget >= 0) return;
  try {
    mergeSort(elements, compare, 0, elements.length);
  } finally {
    // V8 would allocate the array anew to fill it with `undefined`.
    merged.fill(null, 0, elements.length);
  }
}

const merged: unknown[] = [];

function mergeSort<T>(elements: T[], compare: Compare<T>, start: number, end: number): void {
  if (end - start < 2) return;
  const middle = (start + end) >> 1;
  mergeSort(elements, compare, start, middle);
  mergeSort(elements, compare, middle, end);
  let length = 0;
  // What is left of the second half is already in its place.
  for (let left = start, right = middle; left < middle; ) {
    merged[length++] = elements[right < end && compare(elements[left], elements[right]) > 0 ? right++ : left++];
  }
  for (let i = 0; i < length; i++) elements[start + i] = merged[i] as T;
}
