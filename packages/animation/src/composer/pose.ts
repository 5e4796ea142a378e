/** Values for everything that a composer animates, and for each slot the parts that some track has set. */
export class Pose {
  readonly values: Float32Array;
  readonly touched: Uint8Array;

  constructor(size: number, slots: number) {
    this.values = new Float32Array(size);
    this.touched = new Uint8Array(slots);
  }
}
