import { EngineError } from '../../base/errors.js';

/** A material was given a parameter that its definition lacks, or a value of the wrong type. Nothing was changed. */
export class MaterialParameterError extends EngineError {
  override name = 'MaterialParameterError';
}
