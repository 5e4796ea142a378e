import { type ReactNode, useEffect, useState } from 'react';
import { Canvas } from './canvas/canvas.js';
import { Code } from './panels/code.js';
import { Inspector } from './panels/inspector.js';
import { Palette } from './panels/palette.js';
import { Problems } from './panels/problems.js';
import { RepairDialog } from './panels/repair-dialog.js';
import { Toolbar } from './panels/toolbar.js';
import { Preview } from './preview/preview.js';
import { useEditor } from './state/store.js';
import { useWindowEvents } from './window-events.js';

const NOTICE_MS = 7000;

function Toast(): ReactNode {
  const notice = useEditor((state) => state.notice);
  useEffect(() => {
    const timer = notice && setTimeout(() => useEditor.setState({ notice: undefined }), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return <output className="notices">{notice && <p className={`toast ${notice.tone}`}>{notice.text}</p>}</output>;
}

export function App(): ReactNode {
  const [codeShown, showCode] = useState(false);
  const name = useEditor(({ graph }) => graph.name);
  const unopened = useEditor((state) => state.unopened);
  useWindowEvents();
  useEffect(() => {
    document.title = `${name} · Shader editor`;
  }, [name]);
  return (
    <>
      <Toolbar {...{ codeShown, showCode }} />
      <Palette />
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
    </>
  );
}
