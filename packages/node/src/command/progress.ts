import { SingleBar } from 'cli-progress';

/** Names and messages come from untrusted files, so terminal control characters are replaced. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '?');

/** A bar on a terminal, and a line for each finished file in a log. */
export class Progress {
  readonly #total: number;
  readonly #bar: SingleBar | undefined;
  #done = 0;

  constructor(total: number) {
    this.#total = total;
    if (!process.stderr.isTTY) return;
    const format = '{bar} {done}/{total}, {eta_formatted} left  {name}';
    // With `linewrap` it cuts a long line, and leaves the terminal's settings alone.
    const looks = { barCompleteChar: '█', barIncompleteChar: '░', barsize: 24, linewrap: true };
    this.#bar = new SingleBar({ format, ...looks, clearOnComplete: true, forceRedraw: true, etaBuffer: 100 });
    this.#bar.start(total, 0, { done: 0, name: '' });
  }

  /** Reports the fraction of the current file that is done. */
  advance(name: string, share: number): void {
    this.#bar?.update(this.#done + share, { done: this.#done, name: printable(name) });
  }

  /** Without `output`, the file has failed. */
  complete(output?: string): void {
    this.#done++;
    if (!this.#bar && output) console.log(`[${this.#done}/${this.#total}] ${printable(output)}`);
  }

  complain(message: string): void {
    if (this.#bar) process.stderr.write('\r\x1b[K');
    console.error(printable(message));
  }

  close(): void {
    this.#bar?.stop();
  }
}
