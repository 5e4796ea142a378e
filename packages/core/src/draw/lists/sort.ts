type Compare<T> = (a: T, b: T) => number;

/** Moves allowed for each element before insertion sort gives up. */
const BUDGET = 4;

/**
 * Sorts in place and allocates nothing, which `Array.sort` would. Last frame's order is mostly near enough for insertion
 * to put straight in linear time. Every element stays in the array even if `compare` throws.
 */
export function resort<T>(elements: T[], compare: Compare<T>): void {
  if (insertionSort(elements, compare, 0, elements.length)) return;
  try {
    mergeSort(elements, compare, 0, elements.length);
  } finally {
    // V8 would allocate the array anew to fill it with `undefined`.
    merged.fill(null, 0, elements.length);
  }
}

/** Returns false if it gave up. */
function insertionSort<T>(elements: T[], compare: Compare<T>, start: number, end: number): boolean {
  let budget = BUDGET * (end - start);
  for (let i = start + 1; i < end; i++) {
    if (budget < 0) return false;
    const element = elements[i];
    for (let at = i; at > start && compare(elements[at - 1], element) > 0; at--, budget--) {
      elements[at] = elements[at - 1];
      elements[at - 1] = element;
    }
  }
  return true;
}

const merged: unknown[] = [];

function mergeSort<T>(elements: T[], compare: Compare<T>, start: number, end: number): void {
  if (end - start <= 2 * BUDGET && insertionSort(elements, compare, start, end)) return;
  const middle = (start + end) >> 1;
  mergeSort(elements, compare, start, middle);
  mergeSort(elements, compare, middle, end);
  if (compare(elements[middle - 1], elements[middle]) <= 0) return;
  let length = 0;
  // What is left of the second half is already in its place.
  for (let left = start, right = middle; left < middle; ) {
    merged[length++] = elements[right < end && compare(elements[left], elements[right]) > 0 ? right++ : left++];
  }
  for (let i = 0; i < length; i++) elements[start + i] = merged[i] as T;
}
