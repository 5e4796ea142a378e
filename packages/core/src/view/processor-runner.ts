import { reportRejection } from '../base/guard.js';
import type { RenderManager } from './render-manager.js';
import type { SceneProcessor } from './scene-processor.js';
import type { ViewPort } from './view-port.js';

interface Running {
  readonly viewPort: ViewPort;
  readonly processor: SceneProcessor;
  width: number;
  height: number;
}

/** Keeps the life cycle of scene processors, and reports what they throw. */
export class ProcessorRunner {
  #running: readonly Running[] = [];
  readonly #manager: RenderManager;
  readonly #flush: () => void;
  readonly #report: (error: unknown) => void;

  /** `flush` sends the draws that wait, for a hook may edit what they use. */
  constructor(manager: RenderManager, report: (error: unknown) => void, flush: () => void) {
    this.#flush = flush;
    this.#manager = manager;
    this.#report = report;
  }

  /** Initialises and reshapes those that need it, then calls `preFrame`. */
  begin(viewPort: ViewPort, processors: readonly SceneProcessor[], width: number, height: number, tpf: number): void {
    for (const processor of processors) {
      const running = this.#find(viewPort, processor) ?? this.#start(viewPort, processor);
      if (running.width !== width || running.height !== height) {
        running.width = width;
        running.height = height;
        this.#guard(() => processor.reshape?.(viewPort, width, height));
      }
    }
    for (const processor of processors) if (processor.preFrame) this.#guard(() => processor.preFrame?.(tpf, viewPort));
  }

  each(processors: readonly SceneProcessor[], call: (processor: SceneProcessor) => unknown): void {
    for (const processor of processors) this.#guard(() => call(processor));
  }

  /** Cleans up those for which `ends` is true. */
  end(ends: (viewPort: ViewPort, processor: SceneProcessor) => boolean): void {
    if (this.#running.length === 0) return;
    for (const running of this.#running) {
      if (!ends(running.viewPort, running.processor)) continue;
      this.#running = this.#running.filter((other) => other !== running);
      this.#guard(() => running.processor.cleanup?.(running.viewPort));
    }
  }

  #find(viewPort: ViewPort, processor: SceneProcessor): Running | undefined {
    return this.#running.find((running) => running.viewPort === viewPort && running.processor === processor);
  }

  #start(viewPort: ViewPort, processor: SceneProcessor): Running {
    const running = { viewPort, processor, width: -1, height: -1 };
    this.#running = [...this.#running, running];
    this.#guard(() => processor.initialize?.(this.#manager, viewPort));
    return running;
  }

  #guard(action: () => unknown): void {
    this.#flush();
    try {
      reportRejection(action(), this.#report);
    } catch (error) {
      this.#report(error);
    }
  }
}
