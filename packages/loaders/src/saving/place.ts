/** How an object was first reached, for messages. */
export interface Place {
  readonly parent?: Place;
  readonly step: string;
}

const MOST_STEPS = 8;

/** Such as `Node "Ship" > userData > onHit`. */
export function describePlace(place: Place): string {
  const steps: string[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) {
    if (steps.length === MOST_STEPS) return ['…', ...steps].join(' > ');
    steps.unshift(at.step);
  }
  return steps.join(' > ');
}

export function classNameOf(value: unknown): string {
  return typeof value === 'object' ? value?.constructor?.name || 'nameless class' : typeof value;
}
