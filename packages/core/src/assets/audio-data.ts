/** A loaded sound. It has either `samples` or `encoded`. */
export interface AudioData {
  /** In hertz. */
  readonly sampleRate: number;
  readonly channels: number;
  /** In seconds. */
  readonly duration: number;
  /** Of the file, if it is not compressed. */
  readonly bitsPerSample?: number;
  /** One array for each channel, from -1 to 1. */
  readonly samples?: readonly Float32Array[];
  /** A compressed file, which the browser decodes when it is first played. */
  readonly encoded?: Uint8Array;
}
