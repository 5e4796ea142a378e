import type { EditorView } from 'codemirror';
import { addMessage, find } from '../dom.js';
import { loadWithImports } from './files.js';
import './source-pane.css';

interface Actions {
  /** Gets the example's files by path. Its own is the first. */
  run(files: Map<string, string>): void;
  revert(): void;
}

/** An example's source and the shared files that it uses, to read, edit and run. Edits last until the page is left. */
export class SourcePane {
  readonly #edits = new Map<string, string>();
  readonly #picker: HTMLSelectElement;
  readonly #run: HTMLButtonElement;
  readonly #revert: HTMLButtonElement;
  readonly #errors: HTMLElement;
  readonly #holder: HTMLElement;
  #entry: string | undefined;
  #files = new Map<string, string>();
  #editor: EditorView | undefined;
  /** Counts the calls of `show`, so that a slow one cannot override a later one. */
  #requests = 0;

  constructor(element: HTMLElement, actions: Actions) {
    this.#picker = find('select', element);
    this.#run = find('[name=run]', element);
    this.#revert = find('[name=revert]', element);
    this.#errors = find('[role=alert]', element);
    this.#holder = find('.editor', element);

    this.#picker.addEventListener('change', () => this.show(this.#entry, this.#picker.value));
    this.#run.addEventListener('click', () => {
      this.#load(this.#entry as string).then(actions.run, (error) => addMessage(this.#errors, error));
    });
    this.#revert.addEventListener('click', () => {
      for (const path of this.#files.keys()) this.#edits.delete(path);
      actions.revert();
    });
    // While capturing, for the editor has a use of its own for these keys.
    element.addEventListener(
      'keydown',
      (event) => {
        if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.stopPropagation();
        this.#run.click();
      },
      { capture: true },
    );
    addEventListener('beforeunload', (event) => this.#edits.size > 0 && event.preventDefault());
  }

  /** Shows one of the files of the example at the path `entry`, or nothing without one. */
  async show(entry: string | undefined, path = entry): Promise<void> {
    const request = ++this.#requests;
    this.#entry = entry;
    this.#editor?.destroy();
    this.#errors.replaceChildren();
    this.#picker.replaceChildren(new Option(path ?? 'Choose an example to see its source'));
    this.#run.disabled = this.#revert.disabled = true;
    if (!entry || !path) return;
    try {
      const [files, { createEditor }] = await Promise.all([this.#load(entry), import('./code-editor.js')]);
      if (request !== this.#requests) return;
      const shown = files.has(path) ? path : entry;
      this.#files = files;
      this.#picker.replaceChildren(...[...files.keys()].map((each) => new Option(each, each, false, each === shown)));
      this.#editor = createEditor(files.get(shown) as string, (text) => {
        this.#edits.set(shown, text);
        this.#revert.disabled = false;
      });
      this.#holder.replaceChildren(this.#editor.dom);
      this.#run.disabled = false;
      this.#revert.disabled = ![...files.keys()].some((each) => this.#edits.has(each));
    } catch (error) {
      if (request === this.#requests) addMessage(this.#errors, error);
    }
  }

  #load(entry: string): Promise<Map<string, string>> {
    return loadWithImports(entry, (path) => this.#edits.get(path));
  }
}
