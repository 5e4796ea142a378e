import { announce, Change } from '../../base/changes.js';

/**
 * The cost of one more upload call, in the bytes that could be copied instead. Smaller gaps are uploaded with their
 * neighbours.
 */
const CALL_COST = 2048;
/** From this share of the cost of sending everything, everything is sent: a driver can then replace the buffer. */
const WHOLE_SHARE = 0.75;
/** No value is larger than a page: a `mat4` fills one. */
const PAGE = 64;
const PAGES_IN_CHAPTER = 64;

/**
 * Remembers the version at which each page of a buffer last changed. It knows nothing of its readers: any number of
 * them, at any pace, ask what changed since the version that they last saw.
 */
export class ChangeLog {
  /** In bytes. */
  size = 0;
  /**
   * Writes only leave a mark for their page, which keeps their loops fast. Marks turn
   * into versions when someone asks. Each also covers the next page, where a value may end.
   */
  declare marks: Uint8Array;
  marked = false;
  /** Open cursors, whose writes leave only marks and so are not announced. */
  cursors = 0;
  /**
   * Set once a kernel has written the buffer. Uploading whole pages would overwrite its results, so this is given exact
   * ranges.
   */
  onWrite: ((start: number, size: number) => void) | undefined;
  #version = 0;
  #wholeVersion = 0;
  #hasReaders = false;
  #pages: Uint32Array | undefined;
  #chapters: Uint32Array | undefined;

  /** Grows with every change. It is never 0, so a reader that has seen nothing can start there. */
  get version(): number {
    if (this.marked) this.#enterMarks();
    return this.#version;
  }

  /** Stages one value. */
  mark(at: number, size: number = PAGE): void {
    this.onWrite?.(at, size);
    this.marks[at >> 6] = 1; // at / PAGE, spelled so that it compiles to one instruction
    this.marked = true;
  }

  /**
   * Only the first write after `version` was read is announced, since watchers already know of a change until they read
   * it again.
   */
  stage(start: number, end: number): void {
    if (!this.marked) announce(this, Change.Values);
    this.mark(start, end - start);
    if (end - start > PAGE) this.marks.fill(1, start >> 6, (start >> 6) + Math.ceil((end - start) / PAGE));
  }

  /** Raises the version without changing a byte here, for when the copy on a device has changed. */
  touch(): void {
    announce(this, Change.Values);
    this.#version++;
  }

  /**
   * Writes the start and end of each range worth an upload of its own to `out`, and returns how many numbers that is.
   * Ranges are in order, and in multiples of 4 bytes.
   */
  changesSince(seen: number, out: number[]): number {
    const padded = Math.ceil(this.size / 4) * 4;
    const { version } = this;
    this.#hasReaders = true;
    if (seen === version || padded === 0) return 0;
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
    announce(this, Change.Structure);
    this.size = size;
    this.marks = new Uint8Array(Math.ceil(size / PAGE));
    this.marked = false;
    this.#pages = this.#chapters = this.onWrite = undefined;
    this.#wholeVersion = ++this.#version;
  }

  #enterMarks(): void {
    const { marks } = this;
    const version = ++this.#version;
    this.marked = false;
    // A buffer that is filled once and then only drawn never needs pages.
    if (!this.#hasReaders) {
      this.#wholeVersion = version;
      marks.fill(0);
      return;
    }
    this.#pages ??= new Uint32Array(marks.length);
    this.#chapters ??= new Uint32Array(Math.ceil(marks.length / PAGES_IN_CHAPTER));
    for (let first = marks.indexOf(1), end = 0; first >= 0; first = marks.indexOf(1, end)) {
      end = marks.indexOf(0, first);
      if (end < 0) end = marks.length;
      marks.fill(0, first, end);
      this.#pages.fill(version, first, end + 1);
      this.#chapters.fill(version, Math.floor(first / PAGES_IN_CHAPTER), Math.floor(end / PAGES_IN_CHAPTER) + 1);
    }
  }

  #collect(seen: number, padded: number, out: number[]): number {
    const pages = this.#pages;
    const chapters = this.#chapters as Uint32Array;
    let length = 0;
    for (let page = 0; pages && page < pages.length; page++) {
      if (chapters[Math.floor(page / PAGES_IN_CHAPTER)] <= seen) page |= PAGES_IN_CHAPTER - 1;
      else if (pages[page] > seen) {
        out[length++] = page * PAGE;
        page = endOfRange(pages, page, seen);
        out[length++] = Math.min((page + 1) * PAGE, padded);
      }
    }
    return length;
  }
}

/** The last changed page that is reached over small gaps. Looking furthest first crosses a dense run in strides. */
function endOfRange(pages: Uint32Array, first: number, seen: number): number {
  for (let last = first; ; ) {
    let next = Math.min(last + 1 + CALL_COST / PAGE, pages.length - 1);
    while (pages[next] <= seen) next--;
    if (next === last) return last;
    last = next;
  }
}
