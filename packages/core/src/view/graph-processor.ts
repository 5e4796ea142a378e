import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import { provideGraphRunner } from '../graph/graph-code.js';
import { GraphRunner } from '../graph/graph-runner.js';
import { idleHooks } from './processor-passes.js';
import type { SceneProcessor } from './scene-processor.js';
import type { ViewPort } from './view-port.js';

/**
 * An effect that is added with `addProcessor`, and draws through passes. A subclass gives them to
 * `viewPort.graph.set(this, passes)`, usually in `initialize`. The hooks here cost nothing unless they are overridden.
 */
export abstract class GraphProcessor implements SceneProcessor {
  constructor() {
    provideGraphRunner(GraphRunner);
    const { postQueue, renderScene, postFrame } = GraphProcessor.prototype;
    idleHooks.add(postQueue).add(renderScene).add(postFrame);
  }

  postQueue(_viewPort: ViewPort): void {}

  renderScene(_viewPort: ViewPort): boolean {
    return false;
  }

  postFrame(_output: FrameBuffer | null, _viewPort: ViewPort): void {}

  /** Removes its passes. */
  cleanup(viewPort: ViewPort): void {
    viewPort.graph.remove(this);
  }
}
