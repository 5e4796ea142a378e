import { EngineError } from '@engine/core';

/** The browser cannot play a sound. */
export class AudioError extends EngineError {
  override name = 'AudioError';
}
