import { Pencil, Search, SquarePen } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { addCard } from '../canvas/adding.js';
import { useCanvasPoints } from '../canvas/points.js';
import { CATEGORIES, type Entry, search } from '../model/catalog.js';
import { useEditor } from '../state/store.js';
import { editNodeFile, writeNewNode } from '../state/writing.js';
import { IconButton } from '../widgets/buttons.js';
import { Documentation } from './documentation.js';

/** The kind of data that a drag from the palette carries. */
export const ENTRY_TYPE = 'application/x-shader-node';

interface FinderProps {
  onPick(entry: Entry): void;
  onPoint?(entry: Entry | undefined): void;
  /** With this it is a pop-up: it takes the keyboard, and closes on Escape or a click elsewhere. */
  onClose?(): void;
}

export function NodeFinder({ onPick, onPoint, onClose }: FinderProps): ReactNode {
  const catalog = useEditor((state) => state.catalog);
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(0);
  const box = useRef<HTMLDivElement>(null);
  const found = search(catalog, query);
  const current = query.trim() ? found[cursor] : undefined;

  useEffect(() => {
    if (!onClose) return undefined;
    box.current?.querySelector('input')?.focus();
    const close = ({ target }: PointerEvent): unknown => box.current?.contains(target as Node) || onClose();
    addEventListener('pointerdown', close, true);
    return () => removeEventListener('pointerdown', close, true);
  }, [onClose]);
  useEffect(() => {
    onPoint?.(current);
    if (current) box.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }, [current, onPoint]);

  const pick = (entry: Entry): void => {
    onPick(entry);
    setQuery('');
  };
  const press = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setCursor(Math.min(Math.max(cursor + step, 0), found.length - 1));
    else if (event.key === 'Enter' && current) pick(current);
    else if (event.key === 'Escape') (onClose ?? (() => setQuery('')))();
    else return;
    event.preventDefault();
  };
  const item = (entry: Entry): ReactNode => (
    <button
      type="button"
      key={entry.key}
      className="entry"
      draggable={!onClose}
      data-category={entry.category}
      aria-current={entry === current}
      aria-label={entry.category === 'jME' ? `${entry.title} (jME)` : entry.title}
      title={onPoint ? undefined : entry.documentation}
      onClick={() => pick(entry)}
      onPointerEnter={() => onPoint?.(entry)}
      onPointerLeave={() => onPoint?.(current)}
      onFocus={() => onPoint?.(entry)}
      onBlur={() => onPoint?.(undefined)}
      onDragStart={({ dataTransfer }) => {
        dataTransfer.setData(ENTRY_TYPE, entry.key);
        onPoint?.(undefined);
      }}
      onDragEnd={() => setQuery('')}
    >
      <span>{entry.title}</span>
      {current && <small>{entry.category}</small>}
    </button>
  );
  const ownItem = (entry: Entry): ReactNode => (
    <div key={entry.key} className="file">
      {item(entry)}
      {'definition' in entry && (
        <IconButton icon={Pencil} label={`Edit or remove ${entry.title}`} onClick={() => editNodeFile(entry.path)} />
      )}
    </div>
  );

  return (
    <div className="finder" ref={box}>
      <label className="search">
        <Search size={15} aria-hidden />
        <input
          type="search"
          aria-label="Search nodes"
          placeholder="Search nodes"
          value={query}
          onKeyDown={press}
          onChange={({ target }) => {
            setQuery(target.value);
            setCursor(0);
          }}
        />
      </label>
      <div className="entries">
        {query.trim()
          ? found.map(item)
          : CATEGORIES.filter((category) => found.some((entry) => entry.category === category)).map((category) => (
              <details key={category} open={category !== 'jME'}>
                <summary>{category}</summary>
                {found.filter((entry) => entry.category === category).map(category === 'Yours' ? ownItem : item)}
              </details>
            ))}
        {found.length === 0 && <p className="hint">No node matches “{query}”.</p>}
      </div>
    </div>
  );
}

/** `shown` and `onDone` matter on a narrow screen, where it lies over the canvas. */
export function Palette({ shown, onDone }: { shown: boolean; onDone(): void }): ReactNode {
  const [pointed, setPointed] = useState<Entry>();
  const { middle } = useCanvasPoints();
  const pick = (entry: Entry): void => {
    addCard(entry, middle(), { avoidOthers: true });
    onDone();
  };
  return (
    <nav className={`palette${shown ? ' shown' : ''}`} aria-label="Nodes">
      <NodeFinder onPoint={setPointed} onPick={pick} />
      <IconButton icon={SquarePen} label="Write a node" named className="write" onClick={writeNewNode} />
      {pointed && (
        <aside className="flyout" role="tooltip" data-category={pointed.category}>
          <h3>{pointed.title}</h3>
          <Documentation
            text={pointed.documentation}
            signature={'definition' in pointed ? pointed.definition.signatures[0] : undefined}
          />
        </aside>
      )}
    </nav>
  );
}
