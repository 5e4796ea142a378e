const CELL = 64;

/** Rectangles on the screen, filed by cell, so that a new one is tested against its neighbours alone. */
export class OverlapGrid {
  #columns = 0;
  #rows = 0;
  /** For each cell, the left, bottom, right and top of every rectangle that touches it. */
  readonly #cells: number[][] = [];

  reset(width: number, height: number): void {
    [this.#columns, this.#rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    for (let i = 0; i < this.#columns * this.#rows; i++) {
      this.#cells[i] ??= [];
      this.#cells[i].length = 0;
    }
  }

  /** Adds the rectangle, unless it comes nearer to another than `gap`. Returns whether it did. */
  claim(left: number, bottom: number, right: number, top: number, gap: number): boolean {
    for (let y = cellOf(bottom - gap, this.#rows), lastY = cellOf(top + gap, this.#rows); y <= lastY; y++) {
      for (let x = cellOf(left - gap, this.#columns), lastX = cellOf(right + gap, this.#columns); x <= lastX; x++) {
        const cell = this.#cells[y * this.#columns + x];
        for (let i = 0; i < cell.length; i += 4) {
          const across = left - gap < cell[i + 2] && right + gap > cell[i];
          if (across && bottom - gap < cell[i + 3] && top + gap > cell[i + 1]) return false;
        }
      }
    }
    for (let y = cellOf(bottom, this.#rows), lastY = cellOf(top, this.#rows); y <= lastY; y++) {
      for (let x = cellOf(left, this.#columns), lastX = cellOf(right, this.#columns); x <= lastX; x++) {
        this.#cells[y * this.#columns + x].push(left, bottom, right, top);
      }
    }
    return true;
  }
}

const cellOf = (pixels: number, count: number): number => Math.max(Math.min(Math.floor(pixels / CELL), count - 1), 0);
