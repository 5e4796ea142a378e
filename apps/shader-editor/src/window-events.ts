import { useEffect } from 'react';
import { addCard } from './canvas/adding.js';
import { useCanvasPoints } from './canvas/points.js';
import { ENTRY_TYPE } from './panels/palette.js';
import { edit, redo, rememberHistory, undo } from './state/document.js';
import { receiveFiles, save } from './state/opening.js';
import { useEditor } from './state/store.js';

function shortcut(event: KeyboardEvent): void {
  const { selection, board, unopened } = useEditor.getState();
  if (!(event.ctrlKey || event.metaKey) || unopened) return;
  const key = event.key.toLowerCase();
  const field = event.target as HTMLElement;
  const typing = field instanceof HTMLInputElement && /^(text|search)$/.test(field.type) && field.value !== '';
  if (key === 's') {
    // Leaving a field commits what was typed in it.
    if (typing) field.blur();
    save();
  } else if (typing) return;
  else if (key === 'z') (event.shiftKey ? redo : undo)();
  else if (key === 'y') redo();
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
    addEventListener('pagehide', rememberHistory, { signal });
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
