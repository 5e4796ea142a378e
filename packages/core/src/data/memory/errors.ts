import { EngineError, InvalidArgumentError } from '../../base/errors.js';

/** An index or a byte range lies outside its array or buffer. Nothing was written. */
export class IndexOutOfRangeError extends InvalidArgumentError {
  override name = 'IndexOutOfRangeError';
}

/** A buffer does not fit the shader's block that it was given for. */
export class LayoutMismatchError extends EngineError {
  override name = 'LayoutMismatchError';
}

export function checkIndex(index: number, length: number, subject: string): void {
  if (!(Number.isInteger(index) && index >= 0 && index < length)) throw indexError(index, length, subject);
}

export function indexError(index: number, length: number, subject: string): Error {
  const valid = length > 0 ? `whose indices run from 0 to ${length - 1}` : 'which is empty';
  return new IndexOutOfRangeError(`Index ${index} is outside ${subject}, ${valid}.`);
}

export function checkRange(start: number, count: number, length: number, units: string): void {
  if (Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count >= 0 && start + count <= length) return;
  throw new IndexOutOfRangeError(
    `${count} ${units} from ${start} on do not lie within the buffer's ${length} ${units}.`,
  );
}

export function checkWholeNumber(value: number, subject: string, least = 0): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new InvalidArgumentError(`${subject} must be a whole number from ${least} up, not ${value}.`);
}
