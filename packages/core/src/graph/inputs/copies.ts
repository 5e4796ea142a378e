import type { TextureFormat } from '../../driver/formats.js';
import { createCopyMaterial } from '../copy-material.js';
import type { Pass } from '../stages.js';

/** How many extra frames an effect that reads its own last frame gets to converge, when drawing on demand. */
const HISTORY_FRAMES = 60;

/** The picture before the transparent buckets, for glass to look through. Its mipmaps serve rough glass. */
export function createOpaqueColorPass(): Pass {
  return {
    name: 'Opaque colour',
    stage: 'afterOpaque',
    writes: ['opaqueColor'],
    target: { mipmaps: true },
    ...copying('color'),
  };
}

/** Copies a result for the next frame. Swapping two targets would spare the copy, but bind every reader anew each frame. */
export function createHistoryPass(name: string, past: string, format: TextureFormat | undefined): Pass {
  const isDepth = past === 'depth' || format?.startsWith('depth');
  const kept = isDepth ? 'r32float' : format;
  return {
    name: `Remember ${past}`,
    writes: [name],
    target: { formats: kept && { [name]: kept } },
    keep: true,
    lingers: HISTORY_FRAMES,
    ...copying(past),
  };
}

function copying(source: string): Pick<Pass, 'reads' | 'execute'> {
  const copy = createCopyMaterial();
  return {
    reads: [source],
    execute(context): void {
      context.drawMaterial(copy.set('Texture', context.texture(source)));
    },
  };
}
