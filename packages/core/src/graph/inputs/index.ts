import type { Declaration } from '../compile.js';
import { rememberedBy } from '../names.js';
import type { Pass } from '../stages.js';
import type { View } from '../view.js';
import { createHistoryPass, createOpaqueColorPass } from './copies.js';
import { DepthPyramidPass } from './depth-pyramid.js';
import { NORMALS } from './normals.js';
import { SurfacePass } from './surface-pass.js';
import { VELOCITY } from './velocity.js';

/** The engine's passes for the inputs that one viewport's effects share. Each is the same object in every compile. */
export class SharedInputs {
  readonly #view: View;
  readonly #passes = new Map<string, Pass>();

  constructor(view: View) {
    this.#view = view;
  }

  passFor(name: string, declared: readonly Declaration[]): Pass | undefined {
    const past = rememberedBy(name);
    if (past) {
      const format = declared.map(({ pass }) => pass.target?.formats?.[past]).find(Boolean);
      return this.#once(`${name} ${format}`, () => createHistoryPass(name, past, format));
    }
    if (name === 'opaqueColor') return this.#once(name, createOpaqueColorPass);
    if (name === 'depthPyramid') return this.#once(name, () => new DepthPyramidPass());
    if (name === 'normals' || name === 'opaqueDepth') {
      // A depth without a name is discarded at the end of the pass, and so never leaves a phone's tile memory.
      const isRead = declared.some(({ reads, sampled }) => [...reads, ...sampled].includes('opaqueDepth'));
      const depth = isRead ? 'opaqueDepth' : undefined;
      return this.#once(`normals ${depth}`, () => new SurfacePass(this.#view, { ...NORMALS, depth }));
    }
    if (name === 'velocity') return this.#once(name, () => new SurfacePass(this.#view, VELOCITY));
    return undefined;
  }

  #once(key: string, create: () => Pass): Pass {
    if (!this.#passes.has(key)) this.#passes.set(key, create());
    return this.#passes.get(key) as Pass;
  }
}
