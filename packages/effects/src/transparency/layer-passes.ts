import { GeometryBucket, type RenderPass, type ViewPort } from '@engine/core';
import { COLOR_IN_SLAB, DEPTH_IN_SLAB, FIRST_DEPTH, Slab, type SlabPart } from './slabs.js';

const PICTURE = ['color', 'depth'];

/**
 * Depth peeling. First the depths of the nearest layers are found, one draw each and with no shading. Then the bucket is
 * drawn into the scene once for each layer, from the back, and keeps only the fragments of that layer. So materials
 * blend as they always do, with all the scene's samples. `depths` are the names of the layers' textures, from the front.
 */
export function createLayerPasses(viewPort: ViewPort, bucket: string, depths: readonly string[]): RenderPass[] {
  const unsorted = [new GeometryBucket(bucket)];

  const findDepth = (name: string, index: number): RenderPass => {
    const slab = new Slab();
    const front = depths[index - 1];
    return {
      name: `Depth of layer ${index + 1}`,
      reads: front ? [front] : [],
      writes: [name],
      target: { formats: { [name]: 'depth32float' } },
      execute(context): void {
        if (front) slab.place(context.texture(front), undefined, 'both');
        const rewrite = front ? DEPTH_IN_SLAB : FIRST_DEPTH;
        context.drawScene({ buckets: unsorted, rewrite, worldParameters: slab.worldParameters });
      },
      cleanup: (): void => slab.dispose(),
    };
  };

  // Each draw is a pass of its own, so that the graph can merge them all into the scene's.
  const draw = (name: string, index: number, partFor: (multisampled: boolean) => SlabPart | undefined): RenderPass => {
    const slab = new Slab();
    const bounds = [depths[index - 1], depths[index]];
    return {
      name,
      stage: 'transparent',
      reads: bounds.filter(Boolean),
      writes: PICTURE,
      buckets: [bucket],
      execute(context): void {
        const part = partFor(context.samples > 1);
        const own = viewPort.getGeometryBucket(bucket);
        if (!own || !part) return;
        const [front, back] = bounds.map((bound) => (bound ? context.texture(bound) : undefined));
        slab.place(front, back, part);
        context.drawScene({ buckets: [own], rewrite: COLOR_IN_SLAB, worldParameters: slab.worldParameters });
      },
      cleanup: (): void => slab.dispose(),
    };
  };

  // With multisampling, a triangle also touches pixels whose middle it misses. There it lies in a gap between layers.
  const layers = depths.map((_, index) => [
    draw(`Layer ${index + 1}`, index, (multisampled) => (multisampled ? 'layer' : 'both')),
    draw(`Edges before layer ${index + 1}`, index, (multisampled) => (multisampled ? 'gap' : undefined)),
  ]);
  return [...depths.map(findDepth), draw('Last layers', depths.length, () => 'both'), ...layers.reverse().flat()];
}
