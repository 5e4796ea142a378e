import {
  FrameBuffer,
  type Geometry,
  Material,
  type PassOptions,
  type RenderManager,
  type RenderState,
  type SceneProcessor,
  Texture2D,
  type ViewPort,
} from '@engine/core';
import { ScreenPasses, WHOLE_AREA } from '../passes/screen-passes.js';
import { createDepthTexture, disposeTarget } from '../passes/target-pool.js';
import { LIGHTING_PASS } from './lighting-pass.js';

interface View {
  readonly renderManager: RenderManager;
  readonly passes: ScreenPasses;
  readonly lighting: Material;
  gBuffer?: FrameBuffer;
}

const DEPTH_TESTED: RenderState = {};
const VOLUMES: PassOptions = { forcedTechnique: 'LightVolume', clear: false };

/** Blending cannot be deferred, and neither can what leaves no depth. */
function isDeferred({ material }: Geometry): boolean {
  if (!material?.def.getTechnique('GBuffer')) return false;
  const { blend = 'Off', depthTest = true, depthWrite = true } = material.additionalRenderState.values;
  return blend === 'Off' && depthTest && depthWrite;
}

const isForward = (geometry: Geometry): boolean => !isDeferred(geometry);

/**
 * Draws a viewport's opaque geometries into a G-buffer and lights that, then adds light volumes, then draws all else as
 * usual. A material takes part by having a technique named `GBuffer` or `LightVolume`.
 */
export class DeferredProcessor implements SceneProcessor {
  readonly #views = new Map<ViewPort, View>();

  initialize(renderManager: RenderManager, viewPort: ViewPort): void {
    const passes = new ScreenPasses(renderManager);
    this.#views.set(viewPort, { renderManager, passes, lighting: new Material(LIGHTING_PASS) });
  }

  reshape(viewPort: ViewPort, width: number, height: number): void {
    const colors = [0, 1].map(() => new Texture2D({ width, height, format: 'rgba32uint' }));
    this.#setGBuffer(viewPort, new FrameBuffer({ colors, depth: createDepthTexture(width, height) }));
  }

  renderScene(viewPort: ViewPort): boolean {
    const { renderManager, passes, lighting, gBuffer } = this.#views.get(viewPort) as View;
    const { buckets, area } = viewPort;
    const first = buckets.findIndex(({ name }) => name === 'Opaque');
    if (first < 0 || viewPort.forcedTechnique !== null || viewPort.forcedMaterial || viewPort.forcedRenderState)
      return false;
    const draw = (options: PassOptions): boolean => renderManager.renderViewPortQueues(viewPort, options);
    const opaque = [buckets[first]];

    draw({
      output: gBuffer,
      area: WHOLE_AREA,
      clear: true,
      buckets: opaque,
      forcedTechnique: 'GBuffer',
      filter: isDeferred,
    });
    if (first > 0) draw({ buckets: buckets.slice(0, first) });
    lighting.set('MinDepth', area.minDepth).set('MaxDepth', area.maxDepth);
    passes.continueView(lighting, viewPort, DEPTH_TESTED, first === 0);
    draw(VOLUMES);
    draw({ clear: false, buckets: opaque, filter: isForward });
    draw({ clear: false, buckets: buckets.slice(first + 1) });
    return true;
  }

  cleanup(viewPort: ViewPort): void {
    this.#setGBuffer(viewPort, undefined);
    this.#views.get(viewPort)?.passes.dispose();
    this.#views.delete(viewPort);
  }

  #setGBuffer(viewPort: ViewPort, gBuffer: FrameBuffer | undefined): void {
    const view = this.#views.get(viewPort) as View;
    if (view.gBuffer) disposeTarget(view.gBuffer);
    view.gBuffer = gBuffer;
    viewPort.worldParameters
      .set('GBufferFirst', gBuffer?.colors[0].texture ?? null)
      .set('GBufferSecond', gBuffer?.colors[1].texture ?? null)
      .set('GBufferDepth', gBuffer?.depth?.texture ?? null);
  }
}
