import { type ReactNode, useState } from 'react';
import { NODE_TEMPLATE } from '../model/files/node-files.js';
import { textOf } from '../model/files/user-files.js';
import { type NodeText, notifyOf, useEditor } from '../state/store.js';
import { applyNodeText, removeFile } from '../state/writing.js';
import { TextDialog } from '../widgets/text-dialog.js';

const GUIDE = (
  <div className="documentation">
    <h4>How to write a node</h4>
    <ul>
      <li>
        A node is a GLSL function with <code>#pragma ShaderNode</code> on the line above it. A file can hold several,
        and helper functions.
      </li>
      <li>
        Its parameters are its inputs. What it returns, and each <code>out</code> parameter, is an output.
      </li>
      <li>
        Starting values follow the pragma, as <code>name=value</code>.
      </li>
      <li>
        In the comment, <code>[color]</code> gives an input a picker, and <code>[1..40]</code> a slider.
      </li>
      <li>
        With <code>Mesh.glsllib</code> imported, it can read <code>Mesh_uv()</code>, <code>Mesh_position()</code>,{' '}
        <code>Mesh_worldNormal()</code> and <code>g_Time</code>.
      </li>
      <li>
        The nodes of a <code>.frag</code> file work on pixels, of a <code>.vert</code> file on vertices, and of a{' '}
        <code>.glsl</code> file on either.
      </li>
    </ul>
  </div>
);

/** Where the user writes a file of nodes. */
export function NodeDialog({ writing }: { writing: NodeText }): ReactNode {
  const { path, text, isNew, fault } = writing;
  const known = useEditor(({ files }) => (isNew ? undefined : files.get(path)));
  // Escape closes a dialog whatever the page wants, so one that is to stay is made anew.
  const [round, setRound] = useState(0);
  const change = (changes: Partial<NodeText>): void => useEditor.setState({ writing: { ...writing, ...changes } });
  const close = (): void => {
    const unchanged = text === (known ? textOf(known) : NODE_TEMPLATE);
    if (unchanged || confirm('Discard the text that you have not applied?')) useEditor.setState({ writing: undefined });
    else setRound(round + 1);
  };
  const remove = (): void => {
    useEditor.setState({ writing: undefined });
    removeFile(path);
  };
  return (
    <TextDialog
      key={round}
      label="Write nodes"
      name={path}
      {...{ text, fault }}
      aside={GUIDE}
      onChange={(next) => change({ text: next })}
      onClose={close}
      header={
        isNew ? (
          <label>
            <h2>New file of nodes</h2>
            <input aria-label="File name" value={path} onChange={({ target }) => change({ path: target.value })} />
          </label>
        ) : (
          <h2>{path}</h2>
        )
      }
      footer={
        <>
          {known && (
            <button type="button" className="tool" onClick={remove}>
              Remove file
            </button>
          )}
          <span className="hint" />
          <button type="button" className="tool" onClick={close}>
            Close
          </button>
          <button type="button" className="tool primary" onClick={() => applyNodeText().catch(notifyOf)}>
            Apply
          </button>
        </>
      }
    />
  );
}
