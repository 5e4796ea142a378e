import { InvalidArgumentError } from '../../base/errors.js';

/** A mesh's parts do not fit together, or it lacks one that an operation needs. */
export class InvalidMeshError extends InvalidArgumentError {
  override name = 'InvalidMeshError';
}
