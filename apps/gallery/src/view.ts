import { Engine } from '@engine/core';
import { VideoRecorderAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { addMessage, find } from './dom.js';
import type { Example } from './example.js';

export const BACKENDS = {
  webgpu: { title: 'WebGPU', driver: webgpu },
  webgl2: { title: 'WebGL2', driver: webgl2 },
};
export type Backend = keyof typeof BACKENDS;

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** One example on one backend: a canvas, its engine, its counters and its errors. */
export class View {
  readonly element = find('figure', document.importNode(find<HTMLTemplateElement>('#view').content, true));
  /** Unset until `load` has made it, and for good if the backend is unavailable. */
  engine: Engine | undefined;
  readonly #backend: Backend;
  readonly #status = find('figcaption span', this.element);
  readonly #errors = find('pre', this.element);

  constructor(backend: Backend) {
    this.#backend = backend;
    this.element.dataset.backend = backend;
    find('figcaption b', this.element).textContent = BACKENDS[backend].title;
    this.#showStatus('loading…');
  }

  /** Never rejects: what went wrong is shown, and what was set up is still drawn. */
  async load(example: Example): Promise<void> {
    const report = (error: unknown): void => addMessage(this.#errors, error);
    try {
      const canvas = find<HTMLCanvasElement>('canvas', this.element);
      this.engine = await Engine.create({ ...example.options, canvas, drivers: [BACKENDS[this.#backend].driver()] });
      this.engine.on('error', report);
      await example.setup(this.engine);
      await this.engine.ready();
    } catch (error) {
      if (!this.engine) this.#showStatus('unavailable');
      report(error);
    }
  }

  draw(seconds: number): void {
    if (!this.engine || this.engine.states.getState(VideoRecorderAppState)?.recording) return;
    this.engine.renderFrame(seconds);
    const { drawCalls, triangles } = this.engine.stats;
    this.#showStatus(`${counted(drawCalls, 'draw call')} · ${counted(triangles, 'triangle')}`);
  }

  #showStatus(text: string): void {
    if (this.#status.textContent !== text) this.#status.textContent = text;
  }
}
