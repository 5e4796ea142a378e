import { create, find } from '../dom.js';
import { catalog, type Entry } from './catalog.js';
import './example-list.css';

/** The examples in their groups, with pictures and a search field. */
export class ExampleList {
  readonly #links = new Map<Entry, HTMLAnchorElement>();
  readonly #sections = new Map<string, HTMLElement>();
  readonly #status: HTMLElement;

  constructor(element: HTMLElement, choose: (name: string) => void) {
    this.#status = find('[role=status]', element);
    for (const entry of catalog.values()) {
      const { name, group, example, thumbnail } = entry;
      const link = create('a', {}, create('img', { loading: 'lazy', alt: '', src: thumbnail ?? '' }), example.title);
      link.addEventListener('click', (event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        choose(name);
      });
      this.#links.set(entry, link);
      if (!this.#sections.has(group)) this.#sections.set(group, create('section', {}, create('h2', {}, group)));
      this.#sections.get(group)?.append(link);
    }
    element.append(...this.#sections.values());

    const search = find<HTMLInputElement>('input', element);
    search.addEventListener('input', () => this.#filter(search.value));
    search.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') [...this.#links.values()].find((link) => !link.hidden)?.click();
    });
  }

  update(current: string | undefined, addressOf: (name: string) => string): void {
    for (const [{ name }, link] of this.#links) {
      link.href = addressOf(name);
      link.setAttribute('aria-current', String(name === current && 'page'));
    }
  }

  #filter(query: string): void {
    const words = query.toLowerCase().split(/\s+/);
    for (const [{ name, group, example }, link] of this.#links) {
      const text = [name, group, example.title, example.description].join(' ').toLowerCase();
      link.hidden = !words.every((word) => text.includes(word));
    }
    const sections = [...this.#sections.values()];
    for (const section of sections) section.hidden = !section.querySelector('a:not([hidden])');
    this.#status.textContent = sections.every(({ hidden }) => hidden) ? `No example mentions "${query.trim()}".` : '';
  }
}
