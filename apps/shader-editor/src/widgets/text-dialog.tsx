import { type ReactNode, useEffect, useRef } from 'react';
import { lineEndOf } from '../model/text/pieces.js';

interface DialogProps {
  readonly label: string;
  /** The name of the file, by which a fault's line is known to be in it. */
  readonly name: string;
  readonly text: string;
  readonly fault: string | undefined;
  readonly header: ReactNode;
  readonly aside?: ReactNode;
  readonly footer: ReactNode;
  onChange(text: string): void;
  onClose(): void;
}

/** Shows a file as text to edit, with numbered lines and the faulty one selected. */
export function TextDialog(props: DialogProps): ReactNode {
  const { label, name, text, fault, header, aside, footer, onChange, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  const numbers = useRef<HTMLPreElement>(null);
  const line = fault?.startsWith(`${name}:`) ? Number.parseInt(fault.slice(name.length + 1), 10) : Number.NaN;
  useEffect(() => {
    const box = area.current as HTMLTextAreaElement;
    if (!dialog.current?.open) {
      dialog.current?.showModal();
      box.focus();
    }
    if (!fault || !line) return;
    const lines = box.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    box.focus();
    box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    box.scrollTop = (line / lines.length) * box.scrollHeight - box.clientHeight / 2;
  }, [fault, line]);
  return (
    <dialog ref={dialog} className="text-dialog" aria-label={label} onClose={onClose}>
      <header>{header}</header>
      {fault && <p role="alert">{fault}</p>}
      <div className="text-body">
        <div className="numbered">
          <pre ref={numbers} aria-hidden>
            {text.split(/\r\n?|\n/).map((_, index) => `${index + 1}\n`)}
          </pre>
          <textarea
            ref={area}
            aria-label="The file"
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            wrap="off"
            value={text.replace(/\r\n?/g, '\n')}
            onScroll={({ currentTarget }) => numbers.current?.scrollTo(0, currentTarget.scrollTop)}
            // A text area knows only one kind of line end.
            onChange={({ target }) => onChange(target.value.replaceAll('\n', lineEndOf(text)))}
          />
        </div>
        {aside}
      </div>
      <footer>{footer}</footer>
    </dialog>
  );
}
