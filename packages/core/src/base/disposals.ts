let count = 0;

/** Lets caches notice a disposal by comparing one number, without the object knowing any cache. */
export function noteDisposal(): void {
  count++;
}

export function disposalCount(): number {
  return count;
}
