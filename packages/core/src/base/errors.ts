/** The base of every error that core throws. A message gives the cause and, where there is one, the remedy. */
export class EngineError extends Error {
  // Names are spelled out because minifiers rename classes.
  override name = 'EngineError';
}

/** An argument has the wrong type, shape or range. Nothing was changed. */
export class InvalidArgumentError extends EngineError {
  override name = 'InvalidArgumentError';
}

/** An object was used after `dispose()` or `close()`. */
export class DisposedError extends EngineError {
  override name = 'DisposedError';
}

/** A size or feature is beyond what the device offers. */
export class DeviceLimitError extends EngineError {
  override name = 'DeviceLimitError';
}

/** The graphics API refused a call, or lost its device during one. */
export class DeviceError extends EngineError {
  override name = 'DeviceError';
}
