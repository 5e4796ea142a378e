import { Memory } from '../data/memory/memory.js';
import { memoriesOf } from '../data/mesh/mesh-memories.js';
import { Texture } from '../data/texture/texture.js';
import type { Renderer } from '../draw/renderer.js';
import { measure } from '../graph/describe-graph.js';
import type { RecordedDraw } from './recorded-draw.js';

/** Something that takes memory on the device. */
export interface MemoryUse {
  /** A `Table` is one of the engine's own, and a `Buffer` is one that a shader reads. */
  readonly kind: 'Target' | 'Texture' | 'Mesh' | 'Buffer' | 'Table';
  /** Its own name, or that of the first pass or geometry that uses it. */
  readonly name: string;
  /** Such as `256×256 rgba8unorm`, or `24 vertices`. */
  readonly shape: string;
  /** Worked out from its size and format. A device may add padding. */
  readonly bytes: number;
}

/** What the draws use, each thing once, and the largest first. */
export function listMemory({ device, screen }: Renderer, draws: readonly RecordedDraw[]): MemoryUse[] {
  const uses: MemoryUse[] = [];
  const seen = new Set<object>();
  const isNew = (thing: object): boolean => !seen.has(thing) && Boolean(seen.add(thing));

  if (screen) {
    const { width, height, samples } = screen;
    // Four bytes of colour, and for each sample four of depth and, if there are several, four more of colour.
    const bytes = width * height * (4 + samples * (samples > 1 ? 8 : 4));
    uses.push({ kind: 'Target', name: 'The screen', shape: `${width}×${height} ×${samples}`, bytes });
  }
  for (const { request } of draws) {
    const { output } = request.destination;
    if (!output || !isNew(output)) continue;
    // Several targets may be layers of one texture, which is measured whole.
    const attachments = [...output.colors, ...(output.depth ? [output.depth] : [])];
    if (attachments.filter(({ texture }) => isNew(texture.image)).length === 0) continue;
    uses.push({ kind: 'Target', name: request.client.name, ...measure(output) });
  }
  for (const { recipe, items } of draws.flatMap(({ list }) => list.queues.flatMap(({ batches }) => batches))) {
    const { mesh, state } = recipe;
    const name = items[0]?.geometry.name ?? '';
    if (isNew(mesh) && !mesh.disposed) {
      const bytes = memoriesOf(mesh).reduce((sum, memory) => sum + (isNew(memory) ? memory.size : 0), 0);
      uses.push({ kind: 'Mesh', name, shape: `${mesh.vertexCount} vertices`, bytes });
    }
    for (const source of isNew(state) ? state.sources : []) {
      if (source instanceof Texture && isNew(source.image)) {
        uses.push({ kind: 'Texture', name: source.image.name ?? name, ...measure(source) });
      } else if (source instanceof Memory && isNew(source)) {
        uses.push({ kind: 'Buffer', name, shape: '', bytes: source.size });
      }
    }
  }
  const { objects, materials, lights, instances } = device;
  const tables = { Transforms: objects, Materials: materials, Lights: lights.rows, Instances: instances };
  for (const [name, { buffer }] of Object.entries(tables)) {
    if (isNew(buffer.memory)) uses.push({ kind: 'Table', name, shape: '', bytes: buffer.size });
  }
  return uses.sort((a, b) => b.bytes - a.bytes);
}
