import type { RenderPass, ViewPort } from '@engine/core';

/**
 * For effects whose materials compare their own depth with a texture's. A viewport with a narrower range of depth than
 * 0 to 1 is then drawn off screen, where it has all of it. Reading `depth` is what brings that about.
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
