import type { TextureResource } from '@engine/shader';
import {
  type HeadlessOptions,
  type HeadlessSampler,
  type HeadlessTexture,
  headless,
  headlessCanvas,
} from '@engine/testing';
import type { Texture } from '../../src/data/texture/index.js';
import { TargetCache } from '../../src/gpu/resources/target-cache.js';
import { TextureCache } from '../../src/gpu/resources/texture-cache.js';
import { RenderStats } from '../../src/gpu/stats.js';

export function samplerOf(overrides: Partial<TextureResource> = {}): TextureResource {
  const position = { file: 'a.frag', line: 3, column: 1 };
  const base = { kind: 'texture', name: 'm_Map', group: 1, stages: ['fragment'], position } as const;
  return { ...base, dimension: '2d', scalar: 'float', shadow: false, ...overrides };
}

/** The caches of one engine, on a headless driver. */
export async function createDevice({ gamma = true, ...options }: HeadlessOptions & { gamma?: boolean } = {}) {
  const driver = await headless(options).create(headlessCanvas());
  const stats = new RenderStats();
  const pending: Promise<unknown>[] = [];
  const warnings: string[] = [];
  const host = { await: (work) => pending.push(work), warn: (message) => warnings.push(message) };
  const textures = new TextureCache(driver, stats, gamma, host);
  const targets = new TargetCache(driver, textures);
  const sync = (texture: Texture, color = false, overrides: Partial<TextureResource> = {}) => {
    const resource = samplerOf({ dimension: texture.dimension, scalar: texture.image.info.scalar, ...overrides });
    return textures.sync(texture, resource, color) as {
      texture: HeadlessTexture;
      sampler: HeadlessSampler;
      filterable: boolean;
    };
  };
  /** As `sync`, once all that it waits for has come. */
  const settle = async (...args: Parameters<typeof sync>) => {
    for (sync(...args); pending.length > 0; sync(...args)) await Promise.all(pending.splice(0));
    return sync(...args).texture;
  };
  return { driver, stats, textures, targets, sync, settle, warnings };
}
