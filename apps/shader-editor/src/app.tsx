import { type ReactNode, useEffect, useState } from 'react';
import { Canvas } from './canvas/canvas.js';
import { Code } from './panels/code.js';
import { Inspector } from './panels/inspector.js';
import { NodeDialog } from './panels/node-dialog.js';
import { Palette } from './panels/palette.js';
import { Problems } from './panels/problems.js';
import { RepairDialog } from './panels/repair-dialog.js';
import { downloadArchive, Toolbar } from './panels/toolbar.js';
import { Preview } from './preview/preview.js';
import { useEditor } from './state/store.js';
import { useWindowEvents } from './window-events.js';

const NOTICE_MS = 7000;
/** A long notice stays until it can have been read. */
const LETTER_MS = 60;

function Toast(): ReactNode {
  const notice = useEditor((state) => state.notice);
  useEffect(() => {
    const timer =
      notice &&
      setTimeout(() => useEditor.setState({ notice: undefined }), Math.max(NOTICE_MS, LETTER_MS * notice.text.length));
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <output className="notices">
      {notice && (
        <p className={`toast ${notice.tone}`}>
          {notice.text}
          {notice.offersZip && (
            <button type="button" className="tool primary" onClick={downloadArchive}>
              Save all as a zip
            </button>
          )}
        </p>
      )}
    </output>
  );
}

export function App(): ReactNode {
  const [codeShown, showCode] = useState(false);
  const [paletteShown, showPalette] = useState(false);
  const name = useEditor(({ graph }) => graph.name);
  const unopened = useEditor((state) => state.unopened);
  const writing = useEditor((state) => state.writing);
  useWindowEvents();
  useEffect(() => {
    document.title = `${name} · Shader editor`;
  }, [name]);
  return (
    <>
      <Toolbar {...{ codeShown, showCode, paletteShown, showPalette }} />
      <Palette shown={paletteShown} onDone={() => showPalette(false)} />
      <main>
        <Canvas />
        <Toast />
        <Problems />
        {codeShown && <Code />}
      </main>
      <aside className="side">
        <Preview />
        <Inspector />
      </aside>
      {unopened && <RepairDialog file={unopened} />}
      {writing && <NodeDialog writing={writing} />}
    </>
  );
}
