import type { NodeGraph } from '@engine/core/nodes';
import {
  ChevronDown,
  CodeXml,
  Download,
  FilePlus,
  FolderOpen,
  Redo2,
  Sparkles,
  Undo2,
  WandSparkles,
  Workflow,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { blank, SAMPLES } from '../model/samples.js';
import { edit, redo, replaceGraph, undo } from '../state/document.js';
import { save } from '../state/opening.js';
import { notifyOf, useEditor } from '../state/store.js';
import { FilePicker, IconButton } from '../widgets/buttons.js';
import { TextField } from '../widgets/fields.js';

function open(graph: Promise<NodeGraph>): void {
  graph.then(replaceGraph).catch(notifyOf);
}

function tidy(): void {
  edit((draft) => draft.tidy());
  useEditor.setState({ focus: {} });
}

export function Toolbar({ codeShown, showCode }: { codeShown: boolean; showCode(shown: boolean): void }): ReactNode {
  const name = useEditor(({ graph }) => graph.name);
  const canUndo = useEditor(({ past }) => past.length > 0);
  const canRedo = useEditor(({ future }) => future.length > 0);
  return (
    <header className="toolbar">
      <a className="brand" href="../" title="Back to the gallery">
        <Workflow size={18} aria-hidden />
        <h1>
          Engine <span>shader editor</span>
        </h1>
      </a>
      <IconButton icon={FilePlus} label="New" named onClick={() => open(blank())} />
      <FilePicker icon={FolderOpen} label="Open" named />
      <button type="button" className="tool" popoverTarget="samples">
        <Sparkles size={16} aria-hidden />
        Samples
        <ChevronDown size={14} aria-hidden />
      </button>
      <div id="samples" className="menu" popover="auto">
        {SAMPLES.map(({ title, description, build }) => (
          <button type="button" key={title} popoverTarget="samples" onClick={() => open(build())}>
            <b>{title}</b>
            <small>{description}</small>
          </button>
        ))}
      </div>
      <hr />
      <IconButton icon={Undo2} label="Undo" keys="Ctrl+Z" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" keys="Ctrl+Shift+Z" disabled={!canRedo} onClick={redo} />
      <TextField
        className="material-name"
        label="Material name"
        value={name}
        onCommit={(next) => next && edit(({ graph }) => void Object.assign(graph, { name: next }))}
      />
      <IconButton icon={WandSparkles} label="Tidy" named onClick={tidy} />
      <IconButton icon={CodeXml} label="Code" named pressed={codeShown} onClick={() => showCode(!codeShown)} />
      <IconButton icon={Download} label="Save" keys="Ctrl+S" named className="primary" onClick={save} />
    </header>
  );
}
