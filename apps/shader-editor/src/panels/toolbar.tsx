import { download } from '@engine/toolkit';
import {
  CodeXml,
  Download,
  FileArchive,
  FilePlus,
  FolderOpen,
  History,
  Plus,
  Redo2,
  Sparkles,
  Trash2,
  Undo2,
  WandSparkles,
  Workflow,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { blank, SAMPLES } from '../model/samples.js';
import { edit, redo, undo } from '../state/document.js';
import { openGraph, start } from '../state/opening.js';
import { saveArchive, saveMaterial } from '../state/saving.js';
import { forgetWork, otherWorks } from '../state/storage/works.js';
import { notifyOf, useEditor } from '../state/store.js';
import { FilePicker, IconButton } from '../widgets/buttons.js';
import { TextField } from '../widgets/fields.js';
import { Menu } from '../widgets/menu.js';

interface ToolbarProps {
  readonly codeShown: boolean;
  /** A narrow screen shows the palette only when asked. */
  readonly paletteShown: boolean;
  showCode(shown: boolean): void;
  showPalette(shown: boolean): void;
}

export function downloadArchive(): void {
  try {
    download(saveArchive());
  } catch (error) {
    notifyOf(error);
  }
}

function tidy(): void {
  edit((draft) => draft.tidy());
  useEditor.setState({ focus: {} });
}

function samples(): ReactNode {
  return SAMPLES.map(({ title, description, build }) => (
    <button type="button" className="item" key={title} onClick={() => openGraph(build()).catch(notifyOf)}>
      <b>{title}</b>
      <small>{description}</small>
    </button>
  ));
}

function recent(): ReactNode {
  const works = otherWorks();
  if (works.length === 0) return <p className="hint item">The graphs of your other tabs are kept here.</p>;
  return works.map(({ id, name, savedAt }) => (
    <div key={id} className="file">
      <button type="button" className="item" onClick={() => start(id).catch(notifyOf)}>
        <b>{name}</b>
        <small>{new Date(savedAt).toLocaleString()}</small>
      </button>
      <IconButton
        icon={Trash2}
        label={`Forget ${name}`}
        onClick={() => confirm(`Forget ${name}? This cannot be undone.`) && forgetWork(id).catch(notifyOf)}
      />
    </div>
  ));
}

export function Toolbar({ codeShown, showCode, paletteShown, showPalette }: ToolbarProps): ReactNode {
  const name = useEditor(({ graph }) => graph.name);
  const canUndo = useEditor(({ past }) => past.length > 0);
  const canRedo = useEditor(({ future }) => future.length > 0);
  return (
    <header className="toolbar">
      <a className="brand" href="../" title="Back to the manual">
        <Workflow size={18} aria-hidden />
        <h1>
          Engine <span>shader editor</span>
        </h1>
      </a>
      <div className="tools">
        <IconButton
          icon={Plus}
          label="Add"
          named
          className="narrow"
          pressed={paletteShown}
          onClick={() => showPalette(!paletteShown)}
        />
        <IconButton icon={FilePlus} label="New" named onClick={() => openGraph(blank()).catch(notifyOf)} />
        <FilePicker icon={FolderOpen} label="Open" named />
        <Menu icon={History} label="Recent">
          {recent}
        </Menu>
        <Menu icon={Sparkles} label="Samples">
          {samples}
        </Menu>
        <hr />
        <IconButton icon={Undo2} label="Undo" keys="Ctrl+Z" disabled={!canUndo} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" keys="Ctrl+Shift+Z" disabled={!canRedo} onClick={redo} />
        <IconButton icon={WandSparkles} label="Tidy" named onClick={tidy} />
        <IconButton icon={CodeXml} label="Code" named pressed={codeShown} onClick={() => showCode(!codeShown)} />
      </div>
      <TextField
        className="material-name"
        label="Material name"
        value={name}
        onCommit={(next) => next && edit(({ graph }) => void Object.assign(graph, { name: next }))}
      />
      <IconButton icon={FileArchive} label="Save zip" named onClick={downloadArchive} />
      <IconButton
        icon={Download}
        label="Save"
        keys="Ctrl+S"
        named
        className="primary"
        onClick={() => download(saveMaterial())}
      />
    </header>
  );
}
