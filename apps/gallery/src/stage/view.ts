import { Engine } from '@engine/core';
import { VideoRecorderAppState } from '@engine/toolkit';
import { addMessage, create } from '../dom.js';
import type { Example } from '../example.js';
import { BACKENDS, type Backend } from './backends.js';

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** One example on one backend: a canvas, its engine, its counters and its errors. */
export class View {
  readonly element: HTMLElement;
  readonly canvas = create('canvas', { tabIndex: 0 });
  readonly backend: Backend;
  /** Unset until `start` has made it. */
  engine: Engine | undefined;
  readonly #status = create('span', {}, 'loading…');
  readonly #errors = create('pre');

  constructor(backend: Backend) {
    this.backend = backend;
    this.canvas.setAttribute('aria-label', 'The scene. Arrow keys orbit; plus and minus zoom.');
    this.#errors.setAttribute('role', 'alert');
    const caption = create('figcaption', {}, create('b', {}, BACKENDS[backend].title), this.#status);
    this.element = create('figure', {}, create('div', {}, this.canvas, this.#errors), caption);
    this.element.dataset.backend = backend;
  }

  /** Rejects if the backend does not work here. */
  async start(example: Example): Promise<void> {
    const drivers = [BACKENDS[this.backend].driver()];
    this.engine = await Engine.create({ ...example.options, canvas: this.canvas, drivers });
    this.engine.on('error', (error) => addMessage(this.#errors, error));
  }

  /** Never rejects: what went wrong is shown, and what was set up is still drawn. */
  async setUp(example: Example): Promise<void> {
    if (!this.engine) return;
    try {
      await example.setup(this.engine);
      await this.engine.ready();
    } catch (error) {
      addMessage(this.#errors, error);
    }
  }

  draw(seconds: number): void {
    if (!this.engine || this.engine.states.getState(VideoRecorderAppState)?.recording) return;
    // A headset draws its own frames.
    if (!this.engine.display) this.engine.renderFrame(seconds);
    const { drawCalls, triangles } = this.engine.stats;
    const status = `${counted(drawCalls, 'draw call')} · ${counted(triangles, 'triangle')}`;
    if (this.#status.textContent !== status) this.#status.textContent = status;
  }
}
