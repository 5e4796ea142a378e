import { create } from '../dom.js';
import type { Backend } from '../stage/backends.js';

/** What the gallery sends to the sandbox. The first of the files is the example. */
export interface Job {
  readonly files: Map<string, string>;
  readonly backends: readonly Backend[] | undefined;
}

/**
 * A frame that runs edited code. It has no origin, so pasted code cannot reach this page or what the site has stored,
 * such as work in the shader editor.
 */
export function createSandbox(job: Job): HTMLIFrameElement {
  const frame = create('iframe', { title: 'The edited example' });
  frame.setAttribute('sandbox', 'allow-scripts allow-pointer-lock allow-downloads');
  frame.allow = 'autoplay *; gamepad *; xr-spatial-tracking *';
  frame.src = 'sandbox.html';
  const start = (): void => {
    frame.focus();
    frame.contentWindow?.postMessage(job, '*');
  };
  frame.addEventListener('load', start, { once: true });
  return frame;
}
