import {
  type Geometry,
  type GeometryBucket,
  Material,
  type RenderPass,
  type RenderState,
  type ViewPort,
} from '@engine/core';
import { LIGHTING_PASS } from './lighting-pass.js';

const G_BUFFER = {
  gBufferFirst: 'rgba32uint',
  gBufferSecond: 'rgba32uint',
  gBufferDepth: 'depth24plus-stencil8',
} as const;
const PICTURE = ['color', 'depth'];
const DEPTH_TESTED: RenderState = {};

/** Blended materials cannot be deferred, and neither can those that write no depth. */
function isDeferred({ material }: Geometry): boolean {
  if (!material?.def.getTechnique('GBuffer')) return false;
  // The G-buffer stands for the default technique only.
  if ((material.activeTechnique?.name ?? 'Default') !== 'Default') return false;
  const { blend = 'Off', depthTest = true, depthWrite = true } = material.additionalRenderState.values;
  return blend === 'Off' && depthTest && depthWrite;
}

const isForward = (geometry: Geometry): boolean => !isDeferred(geometry);

/** These passes take over the viewport's buckets up to `Opaque`. The viewport's own pass draws the rest. */
export function createDeferredPasses(viewPort: ViewPort): RenderPass[] {
  const lighting = new Material(LIGHTING_PASS);
  const opaqueIndex = (): number => viewPort.buckets.findIndex(({ name }) => name === 'Opaque');
  const opaque = (): GeometryBucket[] => [viewPort.buckets[opaqueIndex()]];
  const earlier = (): GeometryBucket[] => viewPort.buckets.slice(0, opaqueIndex());
  const applies = (): boolean => {
    const { forcedTechnique, forcedMaterial, forcedRenderState } = viewPort;
    return opaqueIndex() >= 0 && forcedTechnique === null && !forcedMaterial && !forcedRenderState;
  };
  const pass = (own: RenderPass): RenderPass => ({
    stage: 'beforeScene',
    writes: PICTURE,
    ...own,
    get enabled(): boolean {
      return applies();
    },
  });

  return [
    pass({
      name: 'G-buffer',
      writes: Object.keys(G_BUFFER),
      target: { formats: G_BUFFER },
      publish: true,
      execute: (context) => context.drawScene({ buckets: opaque(), forcedTechnique: 'GBuffer', filter: isDeferred }),
    }),
    {
      name: 'Before opaque',
      stage: 'beforeScene',
      writes: PICTURE,
      get enabled(): boolean {
        return applies() && opaqueIndex() > 0;
      },
      get buckets(): string[] {
        return earlier().map(({ name }) => name);
      },
      execute: (context) => context.drawScene({ buckets: earlier() }),
    },
    pass({
      name: 'Deferred lighting',
      reads: Object.keys(G_BUFFER),
      execute(context): void {
        lighting.set('MinDepth', context.area.minDepth).set('MaxDepth', context.area.maxDepth);
        context.drawMaterial(lighting, { renderState: DEPTH_TESTED });
      },
    }),
    pass({ name: 'Light volumes', execute: (context) => context.drawScene({ forcedTechnique: 'LightVolume' }) }),
    pass({
      name: 'Forward opaque',
      buckets: ['Opaque'],
      execute: (context) => context.drawScene({ buckets: opaque(), filter: isForward }),
    }),
  ];
}
