import { EngineError } from '@engine/core';

/** Something cannot be saved, and the file would be of no use without it. The message says what and where. */
export class SaveError extends EngineError {
  override name = 'SaveError';
}
