import type { DrawRequest } from '../draw/draw-request.js';
import type { DrawList } from '../draw/lists/draw-list.js';
import type { Renderer } from '../draw/renderer.js';
import { BaseAppState } from '../engine/state/base-app-state.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import type { ViewPort } from '../view/view-port.js';
import { type DrawExplanation, explainDraw } from './explain-draw.js';
import { listMemory, type MemoryUse } from './memory-use.js';
import { type PassPicture, PassPictures } from './pass-pictures.js';
import { mainSighting, type RecordedDraw, sightingsOf } from './recorded-draw.js';
import type { ShaderText } from './shader-text.js';

interface PictureOrder {
  readonly viewPort: ViewPort;
  readonly resolve: (pictures: Promise<PassPicture[]> | PassPicture[]) => void;
}

/** The shader that copies pictures has to wait for its text, its program and its pipelines. */
const MAX_WAITS = 8;

/** Notes what the renderer does in each frame, and answers questions about the last one that was drawn. An engine takes one. */
export class FrameRecorder extends BaseAppState {
  #renderer: Renderer | undefined;
  /** Of the last frame that was drawn. */
  #draws: readonly RecordedDraw[] | undefined;
  #underWay: RecordedDraw[] = [];
  #framesBefore = 0;
  #pictures: PassPictures | undefined;
  /** One is served in each frame. */
  readonly #orders: PictureOrder[] = [];
  #serving: PictureOrder | undefined;

  /** Whether a geometry was drawn and with what others, or why not. Undefined until a frame has been recorded. */
  explain(geometry: Geometry, viewPort?: ViewPort): DrawExplanation | undefined {
    return this.#draws && explainDraw(this.#draws, geometry, viewPort ?? this.engine.viewPort);
  }

  /** The shaders that a geometry is drawn with, if it has any. The first call fetches the compiler. */
  async shadersOf(geometry: Geometry, viewPort?: ViewPort): Promise<ShaderText | undefined> {
    if (!this.#draws) return undefined;
    const view = viewPort ?? this.engine.viewPort;
    const { state, sources } = mainSighting(sightingsOf(this.#draws, geometry, view), view)?.item.surface ?? {};
    if (!state || !sources) return undefined;
    const { printVariant } = await import('./shader-text.js');
    return printVariant(state.variant, sources, this.engine.assets);
  }

  /** The targets, textures, meshes and buffers of all viewports' draws, in view or not. The largest is first. */
  listMemory(): MemoryUse[] {
    return this.#renderer && this.#draws ? listMemory(this.#renderer, this.#draws) : [];
  }

  /**
   * What each pass of a viewport leaves in its target, in a frame to come. Frames must go on while it waits. It gives
   * no pictures if the recorder is disabled or detached first.
   */
  async takePictures(viewPort?: ViewPort): Promise<PassPicture[]> {
    for (let waits = 0; this.initialized && this.enabled; waits++) {
      const pictures = await new Promise<PassPicture[]>((resolve) => {
        this.#orders.push({ viewPort: viewPort ?? this.engine.viewPort, resolve });
        this.engine.requestFrame();
      });
      if (this.#pictures?.complete !== false || waits === MAX_WAITS) return pictures;
      await Promise.all(this.#renderer?.device.pending ?? []);
    }
    return [];
  }

  override render(): void {
    const { renderer } = this.engine.renderManager;
    if (renderer !== this.#renderer) this.#forget();
    this.#renderer = renderer;
    if (!renderer) return;
    renderer.observer = this.#observe;
    this.#underWay = [];
    this.#framesBefore = this.engine.framesDrawn;
    this.#serving = this.#orders[0];
    if (!this.#serving) return;
    this.#pictures ??= new PassPictures(renderer);
    this.#pictures.begin();
  }

  override postRender(): void {
    if (!this.#renderer?.observer) return;
    this.#renderer.observer = undefined;
    // An engine that draws on demand also has updates in which it draws nothing.
    if (this.engine.framesDrawn === this.#framesBefore) return;
    this.#draws = this.#underWay;
    if (!this.#serving) return;
    this.#endPass();
    this.#orders.shift()?.resolve(this.#pictures?.end() ?? []);
    if (this.#orders.length > 0) this.engine.requestFrame();
  }

  protected override onEnable(): void {
    this.engine.requestFrame();
  }

  protected override onDisable(): void {
    this.#forget();
    for (const { resolve } of this.#orders.splice(0)) resolve([]);
  }

  readonly #observe = (request: DrawRequest, list: DrawList): void => {
    if (this.#renderer?.rehearsing || request.mode === 'prepare') return;
    if (request.client !== this.#underWay.at(-1)?.request.client) this.#endPass();
    this.#underWay.push({ request, list });
  };

  /** The pass's target is still as it left it, for nothing else has drawn since. */
  #endPass(): void {
    const last = this.#underWay.at(-1)?.request;
    if (last && last.client.view === this.#serving?.viewPort) this.#pictures?.take(last);
  }

  #forget(): void {
    if (this.#renderer) this.#renderer.observer = undefined;
    this.#pictures?.dispose();
    this.#renderer = this.#draws = this.#pictures = this.#serving = undefined;
    this.#underWay = [];
  }
}
