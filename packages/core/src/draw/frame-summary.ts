import type { ResidentTarget } from '../gpu/resources/resident-target.js';
import type { DrawRequest } from './draw-request.js';
import type { DrawList } from './lists/draw-list.js';

/** All that decides a frame's picture, in a form that is quick to compare with another frame's. */
export class FrameSummary {
  /** The most frames that any of its passes goes on changing for, once all else is still. */
  lingers = 0;
  readonly #facts: unknown[] = [];

  add({ client, destination: { area, clearing } }: DrawRequest, list: DrawList, target: ResidentTarget): void {
    const facts = this.#facts;
    const color = clearing?.clearColor;
    facts.push(
      list,
      list.pictureVersion(),
      target,
      area.x,
      area.y,
      area.width,
      area.height,
      area.minDepth,
      area.maxDepth,
    );
    facts.push(color?.[0], color?.[1], color?.[2], color?.[3], clearing?.clearDepth, clearing?.clearStencil);
    this.lingers = Math.max(this.lingers, client.lingers ?? 0);
  }

  equals(other: FrameSummary | undefined): boolean {
    const facts = this.#facts;
    return (
      other !== undefined && other.#facts.length === facts.length && other.#facts.every((fact, i) => fact === facts[i])
    );
  }
}
