import { CameraAppState, OrbitCameraAppState } from '@engine/toolkit';
import { find } from './dom.js';
import type { Example } from './example.js';
import { createInput } from './inputs.js';
import { type Backend, View } from './view.js';

/** A tab that comes back from the background must not jump. */
const LONGEST_STEP = 0.1;

/** Shows an example on some backends, with one clock and the same input, so that the views stay in step. */
export class Stage {
  readonly #element: HTMLElement;
  #shown = new AbortController();

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  async show(example: Example, backends: readonly Backend[]): Promise<void> {
    this.#shown.abort();
    this.#shown = new AbortController();
    const { signal } = this.#shown;
    const views = backends.map((backend) => new View(backend));
    this.#element.replaceChildren(...views.map((view) => view.element));
    const inputs = find('#inputs');
    inputs.replaceChildren();
    await Promise.all(views.map((view) => view.load(example)));

    const engines = views.flatMap((view) => view.engine ?? []);
    const dispose = (): void => {
      for (const engine of engines) engine.dispose();
    };
    if (signal.aborted) return dispose();
    signal.addEventListener('abort', dispose);
    if (engines.length === 0) return;
    inputs.append(...(example.inputs ?? []).map((input) => createInput(input, engines)));
    for (const { states, camera } of engines.filter((engine) => !engine.states.getState(CameraAppState))) {
      const limits = { minDistance: Math.max(2 * camera.frustumNear, 0.001), maxDistance: camera.frustumFar / 2 };
      states.attach(new OrbitCameraAppState({ element: this.#element, ...limits }));
    }

    let previous: number | undefined;
    const frame = (now: number): void => {
      if (signal.aborted) return;
      const seconds = Math.min((now - (previous ?? now)) / 1000, LONGEST_STEP);
      previous = now;
      for (const view of views) view.draw(seconds);
      requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  }
}
