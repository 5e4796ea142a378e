import { EngineError, InvalidArgumentError } from '../base/errors.js';
import { checkOption } from '../base/options.js';
import type { PictureOptions, RenderPass } from './render-pass.js';
import { PUBLIC_STAGES, writesPicture } from './stages.js';

/** The passes of a frame graph do not fit together. The pass that is named is left out, and the rest are drawn. */
export class FrameGraphError extends EngineError {
  override name = 'FrameGraphError';
}

/** Passes that were added together, and that keep their order. */
export interface PassGroup {
  readonly owner: object;
  readonly passes: readonly RenderPass[];
  readonly picture: PictureOptions | undefined;
}

/** The passes that effects add to a viewport's own. It is compiled when it is next drawn, and again after a change. */
export class FrameGraph {
  #groups: readonly PassGroup[] = [];

  /** Replaced by each change. */
  get groups(): readonly PassGroup[] {
    return this.#groups;
  }

  add(pass: RenderPass): this {
    return this.set(pass, [pass]);
  }

  /**
   * Gives an effect its passes, in place of those that it had. They run in this order where they share a stage. With
   * `picture`, the scene is drawn as it is for filters, even while there are none.
   */
  set(owner: object, passes: readonly RenderPass[], picture?: PictureOptions): this {
    for (const pass of passes) checkPass(pass);
    const samples = picture?.samples ?? 1;
    if (samples !== 1 && samples !== 4) throw new InvalidArgumentError(`samples must be 1 or 4, not ${samples}.`);
    const group = { owner, passes: [...passes], picture };
    const known = this.#groups.some((each) => each.owner === owner);
    this.#groups = known ? this.#groups.map((each) => (each.owner === owner ? group : each)) : [...this.#groups, group];
    return this;
  }

  /** Takes a pass that was added, or the owner of some that were set. Returns whether it was here. */
  remove(owner: object): boolean {
    const rest = this.#groups.filter((group) => group.owner !== owner);
    if (rest.length === this.#groups.length) return false;
    this.#groups = rest;
    return true;
  }
}

function checkPass(pass: RenderPass): void {
  if (typeof pass?.name !== 'string' || typeof pass.execute !== 'function') {
    throw new InvalidArgumentError('A pass needs a name and an execute function.');
  }
  const label = `The pass "${pass.name}"`;
  const refuse = (reason: string): never => {
    throw new InvalidArgumentError(`${label} ${reason}.`);
  };
  const { reads = [], writes = [], stage, target } = pass;
  for (const names of [reads, writes]) {
    if (!Array.isArray(names) || !names.every((name) => typeof name === 'string' && /^[a-z]\w*$/.test(name))) {
      refuse("needs lists of names that start in lower case as its reads and writes, such as ['color', 'depth']");
    }
  }
  if (stage !== undefined) checkOption(stage, PUBLIC_STAGES, 'stage', label);
  checkOption(pass.eyes ?? 'each', ['each', 'once', 'together', 'never'], 'eyes', label);
  if (writesPicture(pass)) {
    if (writes.some((name) => name !== 'color' && name !== 'depth') || target || pass.keep || pass.publish) {
      refuse('writes the picture, so it cannot have other writes, a target, keep or publish. Split it in two');
    }
  }
  const { scale = 1, formats = {} } = target ?? {};
  if (!(scale > 0 && scale < Infinity)) refuse(`needs a scale above 0 for its target, not ${scale}`);
  for (const name of Object.keys(formats)) {
    if (!writes.includes(name)) refuse(`gives a format for "${name}", which it does not write`);
  }
}
