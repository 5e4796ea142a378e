import { download } from '@engine/toolkit';
import { useEffect } from 'react';
import { addCard } from './canvas/adding.js';
import { useCanvasPoints } from './canvas/points.js';
import { ENTRY_TYPE } from './panels/palette.js';
import { edit, endGesture, redo, undo } from './state/document.js';
import { receiveFiles } from './state/receiving.js';
import { saveMaterial } from './state/saving.js';
import { notifyOf, useEditor } from './state/store.js';
import { applyNodeText } from './state/writing.js';

function shortcut(event: KeyboardEvent): void {
  const { selection, board, unopened, writing } = useEditor.getState();
  if (!(event.ctrlKey || event.metaKey) || unopened) return;
  const key = event.key.toLowerCase();
  const field = event.target as HTMLElement;
  const typing = field instanceof HTMLInputElement && /^(text|search)$/.test(field.type) && field.value !== '';
  if (writing) {
    if (key !== 's' && key !== 'enter') return;
    applyNodeText().catch(notifyOf);
  } else if (key === 's') {
    // Leaving a field commits what was typed in it.
    if (typing) field.blur();
    download(saveMaterial());
  } else if (typing) return;
  else if (key === 'z') void (event.shiftKey ? redo : undo)();
  else if (key === 'y') void redo();
  else if (key === 'd') edit((draft) => draft.duplicate(selection));
  else if (key === 'a') useEditor.setState({ selection: board.cards.map(({ id }) => id) });
  else return;
  event.preventDefault();
}

/** Keys, and drops of files and of palette entries. */
export function useWindowEvents(): void {
  const { at, middle } = useCanvasPoints();
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const { classList } = document.body;
    const onCanvas = ({ target }: Event): boolean => (target as Element).closest?.('.canvas') != null;
    addEventListener('keydown', shortcut, { signal });
    // A drag, a held key or a visit to a colour picker is one step, for it has neither of these inside it.
    for (const type of ['pointerdown', 'keydown']) {
      addEventListener(type, (event) => (event as KeyboardEvent).repeat || endGesture(), { signal, capture: true });
    }
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? classList.remove('dropping'), { signal });
    addEventListener(
      'dragover',
      (event) => {
        const types = event.dataTransfer?.types ?? [];
        if (classList.toggle('dropping', types.includes('Files')) || (types.includes(ENTRY_TYPE) && onCanvas(event)))
          event.preventDefault();
      },
      { signal },
    );
    addEventListener(
      'drop',
      (event) => {
        classList.remove('dropping');
        const point = onCanvas(event) ? at(event.clientX, event.clientY) : middle();
        const files = [...(event.dataTransfer?.files ?? [])];
        const entry = useEditor.getState().catalog.find(({ key }) => key === event.dataTransfer?.getData(ENTRY_TYPE));
        const card = (event.target as Element).closest?.<HTMLElement>('[data-card]')?.dataset.card;
        if (entry) addCard(entry, point);
        else if (files.length > 0) void receiveFiles(files, { card, point });
        else return;
        event.preventDefault();
      },
      { signal },
    );
    return () => listening.abort();
  }, [at, middle]);
}
