/** One body of a file. */
export interface Solid {
  readonly name: string;
  /** Nine numbers for each triangle. */
  readonly positions: Float32Array;
  /** Three linear numbers for each triangle. */
  readonly colors?: Float32Array | undefined;
}
