import { type ReactNode, useEffect, useRef } from 'react';
import { openText, setUnopened } from '../state/opening.js';
import type { UnopenedFile } from '../state/store.js';

/** Shows a file that is no graph as text, with the faulty line selected. */
export function RepairDialog({ file }: { file: UnopenedFile }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  const { name, text, error } = file;
  useEffect(() => {
    const box = area.current as HTMLTextAreaElement;
    if (!dialog.current?.open) dialog.current?.showModal();
    const lines = box.value.split('\n');
    const line = Number(/:(\d+): /.exec(error)?.[1] ?? 1) - 1;
    const start = lines.slice(0, line).reduce((sum, each) => sum + each.length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line]?.length ?? 0));
    box.scrollTop = (line / lines.length) * box.scrollHeight - box.clientHeight / 2;
  }, [error]);
  return (
    <dialog ref={dialog} className="repair" aria-label="Repair the file" onClose={() => setUnopened(undefined)}>
      <h2>{name} could not be opened</h2>
      <p role="alert">{error}</p>
      <textarea
        ref={area}
        aria-label="The file"
        spellCheck={false}
        wrap="off"
        value={text}
        onChange={({ target }) => setUnopened({ ...file, text: target.value })}
      />
      <footer>
        <span className="hint">Your graph and your file are unchanged. You can mend the text here.</span>
        <button type="button" className="tool" onClick={() => setUnopened(undefined)}>
          Close
        </button>
        <button type="button" className="tool primary" onClick={() => openText(name, text)}>
          Try again
        </button>
      </footer>
    </dialog>
  );
}
