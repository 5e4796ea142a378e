import { MappableBuffer } from '../data/buffer/mappable-buffer.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { Texture } from '../data/texture/texture.js';
import { describeTextureFormat, type TextureFormat } from '../driver/formats.js';
import type { FrameGraph } from './frame-graph.js';
import { provideGraphRunner } from './graph-code.js';
import { GraphRunner, lastRunners } from './graph-runner.js';
import type { PassRun } from './pass-run.js';
import { isPicture } from './stages.js';

/** A viewport's compiled graph, and what its last frame did. */
export interface GraphReport {
  /** Those that run, in order, and then those that were dropped. */
  readonly passes: readonly PassReport[];
  readonly resources: readonly ResourceReport[];
  /** The memory of all its resources. Temporary ones are shared with the engine's other viewports. */
  readonly bytes: number;
}

/** One pass in a `GraphReport`, and what it did in the last frame. */
export interface PassReport {
  readonly name: string;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /**
   * `merged`: it shared a driver pass with the one before it. `kept`: its last result still held. `idle`: it ran, and
   * had nothing to draw.
   */
  readonly state: 'drawn' | 'merged' | 'kept' | 'idle' | 'dropped';
  /** Why it was dropped. */
  readonly reason?: string;
  /** Whether depth and samples were discarded after it, rather than stored. */
  readonly discards: boolean;
}

/** A target, texture or buffer that the graph uses. The viewport's own output is not listed. */
export interface ResourceReport {
  /** What it held in the course of the frame. Several names mean that it was shared. */
  readonly names: readonly string[];
  /** Such as `640×480 rgba16float + depth24plus-stencil8 ×4`. */
  readonly shape: string;
  readonly bytes: number;
  /** Whether it comes from the pool. */
  readonly temporary: boolean;
}

type Held = FrameBuffer | Texture | MappableBuffer;

/**
 * Describes a viewport's `graph`, or the render manager's. Undefined before it is first drawn. A page with no pass at all
 * runs no graphs until this is called, so there the answer comes a frame later.
 */
export function describeGraph(graph: FrameGraph): GraphReport | undefined {
  provideGraphRunner(GraphRunner);
  const { compiler, view } = lastRunners.get(graph)?.deref() ?? {};
  if (!compiler?.plan) return undefined;
  const { runs, dropped } = compiler.plan;
  const disabled = compiler.declarations.entries
    .filter(({ pass, enabled }) => !enabled && graph.groups.some(({ passes }) => passes.some((own) => own === pass)))
    .map(({ pass }) => ({ pass, reason: 'it is not enabled' }));
  const passes: PassReport[] = [
    ...runs.map(({ pass: { name, writes = [] }, wiring, drawer }) => {
      return { name, reads: wiring.step.reads, writes, state: drawer.outcome, discards: drawer.discarded };
    }),
    ...[...dropped, ...disabled].map(({ pass: { name, writes = [] }, reason }) => {
      return { name, reads: [], writes, state: 'dropped' as const, reason, discards: false };
    }),
  ];

  const uses = new Map<Held, { names: Set<string>; temporary: boolean }>();
  for (const [held, name, temporary] of runs.flatMap(usesOf)) {
    if (held === view?.output) continue;
    uses.set(held, { names: (uses.get(held)?.names ?? new Set<string>()).add(name), temporary });
  }
  const resources = [...uses].map(([held, { names, temporary }]) => ({
    names: [...names],
    ...measure(held),
    temporary,
  }));
  return { passes, resources, bytes: resources.reduce((sum, { bytes }) => sum + bytes, 0) };
}

function usesOf({
  pass,
  wiring,
  results,
  drawnTo,
  borrowed,
}: PassRun): [held: Held, name: string, temporary: boolean][] {
  const writes = pass.writes ?? [];
  const uses: [Held, string, boolean][] = borrowed.map((target) => [target, `scratch of ${pass.name}`, true]);
  const target = results.target ?? drawnTo;
  if (!target) {
    const provided = writes.flatMap((name): typeof uses => {
      const value = results.get(name);
      return value ? [[value, name, false]] : [];
    });
    return [...provided, ...uses];
  }
  const picture = wiring.step.stage === 'filter' ? `color after ${pass.name}` : 'color, depth';
  return [[target, writes.some(isPicture) ? picture : writes.join(', '), results.isBorrowed], ...uses];
}

/** The size and format of a target, texture or buffer, in words and in bytes. */
export function measure(held: Held): Pick<ResourceReport, 'shape' | 'bytes'> {
  if (held instanceof MappableBuffer) return { shape: 'buffer', bytes: held.size };
  if ('image' in held) {
    const { width, height, layers, format } = held.image;
    return { shape: `${width}×${height}${layers > 1 ? `×${layers}` : ''} ${format}`, bytes: bytesOf(held) };
  }
  const { width, height, samples, colors, depth, depthFormat } = held;
  const formats = [...colors.map(({ texture }) => texture.image.format), ...(depthFormat ? [depthFormat] : [])];
  const textures = [...colors, ...(depth ? [depth] : [])].map(({ texture }) => bytesOf(texture));
  // A multisampled target has storage of its own for every attachment, and any other only for depth without a texture.
  const stored: TextureFormat[] = samples > 1 ? formats : depth ? [] : formats.slice(colors.length);
  const storage = stored.map((format) => width * height * samples * describeTextureFormat(format).blockBytes);
  return {
    shape: `${width}×${height} ${formats.join(' + ')}${samples > 1 ? ` ×${samples}` : ''}`,
    bytes: [...textures, ...storage].reduce((sum, bytes) => sum + bytes, 0),
  };
}

function bytesOf({ image, minFilter }: Texture): number {
  const { width, height, layers, format } = image;
  const levels = minFilter === 'Trilinear' ? Math.floor(Math.log2(Math.max(width, height))) + 1 : image.levels;
  const { blockSize, blockBytes } = describeTextureFormat(format);
  const blocksAlong = (side: number, level: number): number => Math.ceil(Math.max(1, side >> level) / blockSize);
  let blocks = 0;
  for (let level = 0; level < levels; level++) blocks += blocksAlong(width, level) * blocksAlong(height, level);
  return blocks * layers * blockBytes;
}
