import { type OverlayOptions, OverlayState } from './overlay-state.js';
import { TablePanel } from './table-panel.js';

/** Shows the frame rate and `engine.stats` in the bottom left corner. The figures include its own three draws. */
export class StatsAppState extends OverlayState {
  #since = 0;

  constructor(options: OverlayOptions = {}) {
    super(new TablePanel('BottomLeft', 2), options);
  }

  /** @internal */
  protected summarize(frames: number): string[][] {
    const { drawCalls, triangles, uploadedBytes, buffers, textures, pipelines } = this.engine.stats;
    const now = performance.now();
    // By the clock, because a frame's `tpf` may be capped or fixed.
    const rate = (1000 * frames) / (now - this.#since);
    this.#since = now;
    const figures = {
      'Frames a second': rate,
      'Draw calls': drawCalls,
      Triangles: triangles,
      'Bytes uploaded': uploadedBytes,
      Buffers: buffers,
      Textures: textures,
      Pipelines: pipelines,
    };
    return Object.entries(figures).map(([name, value]) => [
      name,
      frames > 0 ? Math.round(value).toLocaleString('en') : '–',
    ]);
  }
}
