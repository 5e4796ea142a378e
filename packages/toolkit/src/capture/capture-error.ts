import { EngineError } from '@engine/core';

/** A screenshot or a video cannot be made. */
export class CaptureError extends EngineError {
  override name = 'CaptureError';
}
