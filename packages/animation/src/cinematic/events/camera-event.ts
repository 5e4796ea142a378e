import { Camera, EngineError, InvalidArgumentError, type ViewPort } from '@engine/core';
import type { Cinematic } from '../cinematic.js';
import type { CinematicEvent, EventRun } from '../cinematic-event.js';

/** Settings for a `CameraEvent`. */
export interface CameraEventOptions {
  /** By default, the main viewport of the engine that the cinematic is attached to. */
  readonly viewPort?: ViewPort;
}

/** A cut: from its time on, the viewport looks through this camera. */
export class CameraEvent implements CinematicEvent {
  readonly camera: Camera;
  readonly duration: number = 0;
  readonly #viewPort: ViewPort | undefined;

  constructor(camera: Camera, { viewPort }: CameraEventOptions = {}) {
    if (!(camera instanceof Camera)) throw new InvalidArgumentError('A CameraEvent needs the Camera to cut to.');
    this.camera = camera;
    this.#viewPort = viewPort;
  }

  begin(cinematic: Cinematic): EventRun {
    const viewPort = this.#viewPort ?? cinematic.engine?.viewPort;
    if (!viewPort) {
      throw new EngineError('A CameraEvent has no viewport. Attach the cinematic first, or give it { viewPort }.');
    }
    const before = viewPort.camera;
    viewPort.camera = this.camera;
    return {
      undo: () => {
        viewPort.camera = before;
      },
    };
  }
}
