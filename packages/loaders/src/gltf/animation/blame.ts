import { InvalidAnimationError } from '@engine/animation';
import type { JsonField } from '../../json-field.js';

/** Gives the animation package's refusals a place in the file. */
export function blame<T>(field: JsonField, make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (error instanceof InvalidAnimationError) field.fail(`is invalid. ${error.message.replace(/\.$/, '')}`);
    throw error;
  }
}
