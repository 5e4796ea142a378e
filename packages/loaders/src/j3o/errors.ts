import { AssetLoadError } from '@engine/core';

/** A file, or a class in it, was written by something newer than what is reading it. */
export class FormatVersionError extends AssetLoadError {
  override name = 'FormatVersionError';
  /** The version that the file states. */
  readonly version: number;
  /** The newest version that can be read. */
  readonly supported: number;

  /** `subject` begins the message, as in `The file`. */
  constructor(file: string, subject: string, version: number, supported: number) {
    super(
      file,
      `${subject} is of version ${version}, but only versions up to ${supported} can be read. Open the file with a newer release.`,
    );
    this.version = version;
    this.supported = supported;
  }
}
