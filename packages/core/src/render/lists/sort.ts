/** Moves allowed for each element before the order counts as new. */
const BUDGET = 8;

/** Sorts in place. Last frame's order is nearly right, which insertion puts straight in linear time and no memory. */
export function resort<T>(elements: T[], compare: (a: T, b: T) => number): void {
  let budget = BUDGET * elements.length;
  for (let i = 1; i < elements.length; i++) {
    const element = elements[i];
    let at = i;
    for (; at > 0 && compare(elements[at - 1], element) > 0; at--) {
      // Swapping keeps every element in the array even if `compare` throws.
      elements[at] = elements[at - 1];
      elements[at - 1] = element;
    }
    budget -= i - at;
    if (budget < 0) {
      elements.sort(compare);
      return;
    }
  }
}
