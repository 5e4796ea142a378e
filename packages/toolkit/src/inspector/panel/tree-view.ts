import { Spatial } from '@engine/core';
import { type Entry, labelOf, Outline } from '../outline.js';
import type { PanelContext } from './context.js';
import { element, setText } from './dom.js';
import { ROW_HEIGHT, TREE_ROWS } from './style.js';

/** The scene tree and its search field. Only the rows in view are elements, so a scene of any size scrolls alike. */
export class TreeView {
  readonly element: HTMLElement;
  readonly #context: PanelContext;
  readonly #outline = new Outline();
  readonly #rows = Array.from({ length: TREE_ROWS + 1 }, () =>
    element('div', 'row', element('span', 'arrow'), element('span', '')),
  );
  readonly #list = element('div', 'rows', ...this.#rows);
  readonly #scroller = element('div', 'tree', this.#list);
  /** The index of the first row that is shown. */
  #first = 0;
  #revealed: Entry | null = null;

  constructor(context: PanelContext) {
    this.#context = context;
    const search = Object.assign(element('input', 'search'), { type: 'search', placeholder: 'Find by name' });
    search.addEventListener('input', () => {
      this.#outline.search = search.value;
      this.#scroller.scrollTop = 0;
      if (!search.value) this.#revealed = null;
      this.refresh();
    });
    const scroller = this.#scroller;
    scroller.tabIndex = 0;
    scroller.setAttribute('role', 'tree');
    scroller.setAttribute('aria-label', 'Scene');
    scroller.addEventListener('scroll', () => this.#draw());
    scroller.addEventListener('keydown', (event) => this.#press(event));
    this.#rows.forEach((row, slot) => {
      row.id = `row-${slot}`;
      row.setAttribute('role', 'treeitem');
      row.children[0].setAttribute('aria-hidden', 'true');
      row.addEventListener('click', ({ target }) => {
        const entry = this.#outline.entries[this.#first + slot];
        const open = this.#outline.isOpen(entry);
        if (target === row.children[0] && open !== undefined) this.#fold(entry, !open);
        else context.select(entry);
      });
    });
    this.element = element('div', '', search, scroller);
  }

  refresh(): void {
    const { viewPort, selection } = this.#context;
    const { selected } = selection;
    const isNew = selected !== null && selected !== this.#revealed;
    this.#revealed = selected;
    if (isNew) this.#outline.reveal(selected);
    this.#outline.update(viewPort.scenes);
    this.#list.style.height = `${this.#outline.entries.length * ROW_HEIGHT}px`;
    const top = isNew ? this.#outline.entries.indexOf(selected) * ROW_HEIGHT : -1;
    if (top >= 0) {
      const least = top - (TREE_ROWS - 1) * ROW_HEIGHT;
      this.#scroller.scrollTop = Math.min(Math.max(this.#scroller.scrollTop, least), top);
    }
    this.#draw();
  }

  #fold(entry: Entry, open: boolean): void {
    this.#outline.setOpen(entry, open);
    this.refresh();
  }

  #press(event: KeyboardEvent): void {
    const { entries } = this.#outline;
    const { selected } = this.#context.selection;
    const at = selected ? entries.indexOf(selected) : -1;
    const moves: Record<string, number> = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: entries.length - 1 };
    if (event.key in moves) this.#context.select(entries[moves[event.key]] ?? selected);
    else if (selected && /^Arrow/.test(event.key)) this.#fold(selected, event.key === 'ArrowRight');
    else return;
    // The application must not steer by them too.
    event.stopPropagation();
    event.preventDefault();
  }

  #draw(): void {
    const { entries, depths } = this.#outline;
    const { selected } = this.#context.selection;
    const last = Math.max(0, entries.length - this.#rows.length);
    this.#first = Math.max(0, Math.min(Math.floor(this.#scroller.scrollTop / ROW_HEIGHT), last));
    this.#list.style.paddingTop = `${this.#first * ROW_HEIGHT}px`;
    this.#scroller.removeAttribute('aria-activedescendant');
    this.#rows.forEach((row, slot) => {
      const entry = entries[this.#first + slot];
      row.hidden = !entry;
      if (!entry) return;
      const depth = depths[this.#first + slot];
      const open = this.#outline.isOpen(entry);
      const isSpatial = entry instanceof Spatial;
      // The names of a deep skeleton must stay in view.
      row.style.paddingLeft = `${Math.min(depth * 10, 160)}px`;
      row.classList.toggle('culled', isSpatial ? entry.cullHint === 'Always' : !entry.enabled);
      row.setAttribute('aria-level', String(depth + 1));
      row.setAttribute('aria-selected', String(entry === selected));
      if (open === undefined) row.removeAttribute('aria-expanded');
      else row.setAttribute('aria-expanded', String(open));
      if (entry === selected) this.#scroller.setAttribute('aria-activedescendant', row.id);
      setText(row.children[0], isSpatial ? (open === undefined ? '' : open ? '▾' : '▸') : '☼');
      setText(row.children[1], labelOf(entry));
    });
  }
}
