import { InvalidArgumentError } from './errors.js';

/** Returns `value` if it is one of the words allowed for the option `name` of the object called `label`. */
export function checkOption<T extends string>(value: T, allowed: readonly string[], name: string, label: string): T {
  if (allowed.includes(value)) return value;
  throw new InvalidArgumentError(`${label}: ${name} cannot be "${value}". Use one of ${allowed.join(', ')}.`);
}
