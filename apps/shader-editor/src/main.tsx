import '@xyflow/react/style.css';
import './styles/base.css';
import './styles/panels.css';
import './styles/canvas.css';
import './styles/fields.css';
import './styles/dialog.css';
import './styles/narrow.css';
import { ReactFlowProvider } from '@xyflow/react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { followGraph } from './preview/follow-graph.js';
import { start } from './state/opening.js';

const root = createRoot(document.getElementById('editor') as HTMLElement);
start()
  .then(followGraph)
  .then(
    () =>
      root.render(
        <ReactFlowProvider>
          <App />
        </ReactFlowProvider>,
      ),
    (error) => root.render(<p role="alert">The editor could not start. {String(error)}</p>),
  );
