import type { RenderPass, ViewPort } from '@engine/core';

/**
 * For effects whose materials compare their own depth with a texture's. This pass reads `depth`, which makes a viewport
 * with a narrowed depth range draw off screen, with the full range of 0 to 1.
 */
export function wholeDepthRange(viewPort: ViewPort, effect: { readonly enabled: boolean }): RenderPass {
  return {
    name: 'Whole depth range',
    reads: ['depth'],
    get enabled(): boolean {
      return effect.enabled && viewPort.area.maxDepth - viewPort.area.minDepth < 1;
    },
    execute(): void {},
  };
}
