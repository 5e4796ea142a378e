/** The last viewport or scissor that a driver set, for skipping the next if it is the same. */
export class TrackedRectangle {
  #x = 0;
  #y = 0;
  #width = -1;
  #height = -1;

  /** Returns whether anything changed. */
  update(x: number, y: number, width: number, height: number): boolean {
    if (x === this.#x && y === this.#y && width === this.#width && height === this.#height) return false;
    this.#x = x;
    this.#y = y;
    this.#width = width;
    this.#height = height;
    return true;
  }
}
