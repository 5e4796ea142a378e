/** What one more upload call costs, in the bytes that could be copied instead. Smaller gaps are sent along. */
const CALL_COST = 2048;
/** From this share of the cost of sending everything, everything is sent: a driver can then replace the buffer. */
const WHOLE_SHARE = 0.75;
const PAGE = 64;
const PAGES_IN_CHAPTER = 64;
/** Writes this near to the current run join it. */
const RUN_GAP = 256;
const NO_RUN = -RUN_GAP - 1;

/**
 * Remembers the version at which each part of a buffer last changed. It knows nothing of its readers: any number of
 * them, at any pace, ask what changed since the version that they last saw.
 */
export class ChangeLog {
  /** In bytes. */
  size = 0;
  // Neighbouring writes only stretch this run, which is entered in the pages when it ends.
  #runStart = 0;
  #runEnd = NO_RUN;
  #version = 1;
  #changed = false;
  #wholeVersion = 1;
  #hasReaders = false;
  #pages: Uint32Array | undefined;
  #chapters: Uint32Array | undefined;

  /** Grows with every change. It is never 0, so a reader that has seen nothing can start there. */
  get version(): number {
    this.#endRun();
    if (this.#changed) this.#version++;
    this.#changed = false;
    return this.#version;
  }

  stage(start: number, end: number): void {
    if (start < this.#runStart || start > this.#runEnd + RUN_GAP) this.#moveRun(start, end);
    if (end > this.#runEnd) this.#runEnd = end;
  }

  /**
   * Writes the start and end of each range worth an upload of its own to `out`, and returns how many numbers that is.
   * Ranges are in order, and in multiples of 4 bytes.
   */
  changesSince(seen: number, out: number[]): number {
    const padded = Math.ceil(this.size / 4) * 4;
    this.#hasReaders = true;
    if (seen === this.version || padded === 0) return 0;
    if (seen >= this.#wholeVersion) {
      const length = this.#collect(seen, padded, out);
      let cost = -CALL_COST;
      for (let i = 0; i < length; i += 2) cost += CALL_COST + out[i + 1] - out[i];
      if (cost < padded * WHOLE_SHARE) return length;
    }
    out[0] = 0;
    out[1] = padded;
    return 2;
  }

  protected restart(size: number): void {
    this.size = size;
    this.#runEnd = NO_RUN;
    this.#pages = this.#chapters = undefined;
    this.#changed = true;
    this.#wholeVersion = this.#version + 1;
  }

  #collect(seen: number, padded: number, out: number[]): number {
    const pages = this.#pages as Uint32Array;
    const chapters = this.#chapters as Uint32Array;
    let length = 0;
    for (let chapter = 0; chapter < chapters.length; chapter++) {
      if (chapters[chapter] <= seen) continue;
      const lastPage = Math.min((chapter + 1) * PAGES_IN_CHAPTER, pages.length);
      for (let page = chapter * PAGES_IN_CHAPTER; page < lastPage; page++) {
        if (pages[page] <= seen) continue;
        if (length === 0 || page * PAGE - out[length - 1] > CALL_COST) {
          out[length] = page * PAGE;
          length += 2;
        }
        out[length - 1] = Math.min((page + 1) * PAGE, padded);
      }
    }
    return length;
  }

  #moveRun(start: number, end: number): void {
    if (start > this.#runStart || end < this.#runStart - RUN_GAP) this.#endRun();
    this.#runStart = start;
  }

  #endRun(): void {
    const start = this.#runStart;
    const end = this.#runEnd;
    if (end === NO_RUN) return;
    this.#runEnd = NO_RUN;
    this.#changed = true;
    const version = this.#version + 1;
    // A buffer that is filled once and then only drawn never needs pages.
    if (!this.#hasReaders) {
      this.#wholeVersion = version;
      return;
    }
    this.#pages ??= new Uint32Array(Math.ceil(this.size / PAGE));
    this.#chapters ??= new Uint32Array(Math.ceil(this.#pages.length / PAGES_IN_CHAPTER));
    for (let page = (start / PAGE) | 0; page * PAGE < end; page++) {
      this.#pages[page] = version;
      this.#chapters[(page / PAGES_IN_CHAPTER) | 0] = version;
    }
  }
}
