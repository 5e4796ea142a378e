import { EngineError } from '../../base/errors.js';

/** The two things given to `collideWith` cannot be tested against each other. */
export class UnsupportedCollisionError extends EngineError {
  override name = 'UnsupportedCollisionError';
}
