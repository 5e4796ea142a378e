import type { ReactNode } from 'react';
import { openMaterial } from '../state/opening.js';
import { listOf, notify, type UnopenedFile, useEditor } from '../state/store.js';
import { TextDialog } from '../widgets/text-dialog.js';

/** Shows a file that is no graph as text. */
export function RepairDialog({ file }: { file: UnopenedFile }): ReactNode {
  const { name, text, error } = file;
  const close = (): void => useEditor.setState({ unopened: undefined });
  const retry = async (): Promise<void> => {
    const unused = (await openMaterial(file)).map((each) => each.name);
    if (unused.length > 0) notify(`Not used: ${listOf(unused)}. ${name} names no such file.`, 'error');
  };
  return (
    <TextDialog
      label="Repair the file"
      {...{ name, text }}
      fault={error}
      header={<h2>{name} could not be opened</h2>}
      onChange={(next) => useEditor.setState({ unopened: { ...file, text: next } })}
      onClose={close}
      footer={
        <>
          <span className="hint">Your graph and your file are unchanged. You can mend the text here.</span>
          <button type="button" className="tool" onClick={close}>
            Close
          </button>
          <button type="button" className="tool primary" onClick={retry}>
            Try again
          </button>
        </>
      }
    />
  );
}
