import { NoDriverError } from '@engine/core';
import { CameraAppState, OrbitCameraAppState } from '@engine/toolkit';
import { create } from '../dom.js';
import type { Example } from '../example.js';
import { ALL_BACKENDS, BACKENDS, type Backend } from './backends.js';
import { createInput } from './inputs.js';
import { createKeyButton } from './key-buttons.js';
import { View } from './view.js';
import './stage.css';

/** A tab that comes back from the background must not jump. */
const LONGEST_STEP = 0.1;

/** Shows an example on some backends, with one clock and the same input, so that the views stay in step. */
export class Stage {
  readonly #element: HTMLElement;
  #shown = new AbortController();

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  /** Ends the example, and puts something else in its place. The signal is aborted when that goes in its turn. */
  replaceWith(...children: HTMLElement[]): AbortSignal {
    this.#shown.abort();
    this.#shown = new AbortController();
    this.#element.replaceChildren(...children);
    return this.#shown.signal;
  }

  /** Without `wanted`, it takes the first backend that works. Rejects if none does. */
  async show(example: Example, wanted: readonly Backend[] | undefined): Promise<void> {
    const [note, grid, inputs] = ['note', 'views', 'inputs'].map((className) => create('div', { className }));
    const signal = this.replaceWith(note, grid, inputs);
    const views = await startViews(example, wanted ?? ALL_BACKENDS.slice(0, 1), grid);
    const missing = wanted?.find((backend) => !views.some((view) => view.backend === backend));
    if (missing)
      note.append(
        `This browser does not offer ${BACKENDS[missing].title}, so you see ${BACKENDS[views[0].backend].title}. The picture is the same on both.`,
      );
    if (!signal.aborted) await Promise.all(views.map((view) => view.setUp(example)));

    const engines = views.flatMap((view) => view.engine ?? []);
    const dispose = (): void => {
      for (const engine of engines) engine.dispose();
    };
    if (signal.aborted) return dispose();
    signal.addEventListener('abort', dispose);
    const [{ canvas }] = views;
    inputs.append(
      ...Object.entries(example.keys ?? {}).map(([label, code]) => createKeyButton(label, code, canvas)),
      ...(example.inputs ?? []).map((input) => createInput(input, engines, canvas)),
    );
    for (const { states, camera } of engines.filter((engine) => !engine.states.getState(CameraAppState))) {
      const limits = { minDistance: Math.max(2 * camera.frustumNear, 0.001), maxDistance: camera.frustumFar / 2 };
      states.attach(new OrbitCameraAppState({ element: grid, ...limits }));
    }
    animate(views, signal);
  }
}

/** Gives the grid a view for each of the wanted backends that works, or else for one that was not asked for. */
async function startViews(example: Example, wanted: readonly Backend[], grid: HTMLElement): Promise<View[]> {
  const reasons: string[] = [];
  for (const backends of [wanted, ALL_BACKENDS.filter((backend) => !wanted.includes(backend))]) {
    const views = backends.map((backend) => new View(backend));
    grid.append(...views.map((view) => view.element));
    views[0]?.canvas.focus({ preventScroll: true });
    const start = (view: View): Promise<void> =>
      view.start(example).catch((error) => {
        if (!(error instanceof NoDriverError)) throw error;
        reasons.push(error.message.slice(error.message.indexOf('\n')));
        view.element.remove();
      });
    await Promise.all(views.map(start));
    const working = views.filter((view) => view.engine);
    // The focus was lost with a view that does not work.
    if (document.activeElement === document.body) working[0]?.canvas.focus({ preventScroll: true });
    if (working.length > 0) return working;
  }
  throw new Error(`This browser offers neither WebGPU nor WebGL2.${reasons.join('')}`);
}

function animate(views: readonly View[], until: AbortSignal): void {
  let previous: number | undefined;
  const frame = (now: number): void => {
    if (until.aborted) return;
    const seconds = Math.min((now - (previous ?? now)) / 1000, LONGEST_STEP);
    previous = now;
    for (const view of views) view.draw(seconds);
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}
