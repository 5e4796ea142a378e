import type { LoadOptions, LoadProgress } from '@engine/core';
import type { FileLocator } from '@engine/loaders';
import { addMessage, find } from '../dom.js';
import type { Example } from '../example.js';
import type { ModelFiles } from './model-files.js';
import { listenForFiles } from './user-files.js';

/** The part of the page that opens the user's own files. One that fails to load leaves the stage as it was. */
export class UserModels {
  /** Shows the last file that loaded. */
  example: Example | undefined;
  readonly #notice = find('#notice');
  readonly #progress = find<HTMLProgressElement>('#progress');
  readonly #picker = find<HTMLSelectElement>('#model-choice select');
  readonly #onLoad: () => void;
  #files: ModelFiles | undefined;
  /** Aborted by the user's next choice, so that a slow load cannot override it. */
  #choice = new AbortController();

  constructor(onLoad: () => void) {
    this.#onLoad = onLoad;
    listenForFiles((given) => this.#load((options) => this.#open(given, options)));
    this.#picker.addEventListener('change', () =>
      this.#load((options) => (this.#files as ModelFiles).view(this.#picker.value, options)),
    );
    const listFormats = async (): Promise<void> => {
      find('#formats').textContent = (await import('./formats.js')).FORMATS;
    };
    find('#help').addEventListener('toggle', listFormats, { once: true });
  }

  showChoice(isShown: boolean): void {
    find('#model-choice').hidden = !isShown || this.#picker.length < 2;
  }

  cancel(): void {
    this.#choice.abort();
    this.#choice = new AbortController();
    this.#notice.replaceChildren();
    this.#progress.hidden = true;
  }

  async #open(given: Promise<FileLocator>, options: LoadOptions): Promise<Example> {
    const { ModelFiles } = await import('./model-files.js');
    const files: ModelFiles = await ModelFiles.open(await given, options, (warning) => {
      if (this.#files === files) this.#report(warning);
    });
    options.signal?.throwIfAborted();
    // Before the first is loaded, so that the others can be chosen if it is broken.
    this.#files = files;
    this.#picker.replaceChildren(...files.paths.map((path) => new Option(path, path)));
    this.showChoice(true);
    return files.view(files.paths[0], options);
  }

  async #load(load: (options: LoadOptions) => Promise<Example>): Promise<void> {
    this.cancel();
    const { signal } = this.#choice;
    const onProgress = ({ loaded, total }: LoadProgress): void => {
      // Decoding follows the last byte, so the bar stops short of its end.
      if (!signal.aborted && total > 0) this.#progress.value = (0.9 * loaded) / total;
    };
    this.#progress.removeAttribute('value');
    this.#progress.hidden = false;
    try {
      const example = await load({ signal, onProgress });
      if (signal.aborted) return;
      this.example = example;
      this.#onLoad();
    } catch (error) {
      if (!signal.aborted) this.#report(error);
    } finally {
      if (!signal.aborted) this.#progress.hidden = true;
    }
  }

  /** The engine's remedy for a missing file is meant for programmers. */
  #report(problem: unknown): void {
    const remedy = 'Add the side files too: select them together with the model, or drop its whole folder';
    addMessage(this.#notice, String(problem).replaceAll('Check the path, or register a locator that has it', remedy));
  }
}
