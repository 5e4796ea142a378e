import { reportRejection } from '../base/guard.js';
import type { Material } from '../data/material/material.js';
import type { FrameBuffer } from '../data/texture/frame-buffer.js';
import type { Device } from '../gpu/device.js';
import type { ResidentTarget } from '../gpu/resources/resident-target.js';
import type { Clearing, DrawClient, DrawRequest } from './draw-request.js';
import type { DrawProfiler } from './frame-stage.js';
import type { DrawList } from './lists/draw-list.js';
import { RenderSettings } from './render-settings.js';

const NO_CLEARING: Clearing = {};

/**
 * Prepared draws that wait to go to the driver as one pass. They are held back because uploads cannot happen within a
 * pass, and because a pass must say as it begins whether anything will need its depth and samples.
 */
export class PendingPass {
  /** Undefined while nothing waits. `null` is the screen. */
  output: FrameBuffer | null | undefined;
  /** True while the draws are sent, which is when buckets' hooks run. */
  sending = false;
  readonly #device: Device;
  readonly #requests: DrawRequest[] = [];
  readonly #lists: DrawList[] = [];
  readonly #settings = new RenderSettings();
  readonly #rectangle: number[] = [];
  readonly #report = (error: unknown): void => this.#device.report(error);
  #target: ResidentTarget | undefined;
  #clearing: Clearing | undefined;

  constructor(device: Device) {
    this.#device = device;
  }

  open(output: FrameBuffer | null, target: ResidentTarget, clearing: Clearing | undefined): void {
    this.output = output;
    this.#target = target;
    this.#clearing = clearing;
  }

  add(request: DrawRequest, list: DrawList): void {
    this.#requests.push(request);
    this.#lists.push(list);
  }

  /**
   * Two draws cannot wait together if they share a list or a pass's material, since each holds only one draw's data.
   */
  conflictsWith(request: DrawRequest, list: DrawList): boolean {
    const material = materialOf(request);
    if (material && this.#requests.some((other) => materialOf(other) === material)) return true;
    return this.#lists.includes(list);
  }

  isFor(client: DrawClient): boolean {
    return this.#requests[0]?.client === client;
  }

  hasOwner(owner: object): boolean {
    return this.#requests.some((request) => request.owner === owner);
  }

  send(discard: boolean, profiler: DrawProfiler | undefined): void {
    const { output } = this;
    const requests = this.#requests;
    const target = this.#target as ResidentTarget;
    const { driver } = this.#device;
    const { client } = requests[0];
    const { samples, depth } = target.format;
    this.sending = true;
    try {
      profiler?.step('Draw');
      const onTime = profiler?.timePass?.(client.view, client.name);
      const { clearColor, clearDepth, clearStencil } = this.#clearing ?? NO_CLEARING;
      driver.beginPass({ target: target.target, clearColor, clearDepth, clearStencil, discard, onTime });
      for (let i = 0; i < requests.length; i++) this.#draw(requests[i], this.#lists[i], target);
      driver.endPass();
      requests[requests.length - 1].client.discarded =
        discard && (samples > 1 || (depth !== undefined && !target.depth));
    } finally {
      this.sending = false;
      this.output = this.#target = undefined;
      // Unlike setting the length, this keeps the arrays' storage.
      while (requests.pop()) this.#lists.pop();
    }
    if (output) this.#device.targets.rendered(output);
    profiler?.step('Processors');
  }

  #draw({ source, destination }: DrawRequest, list: DrawList, target: ResidentTarget): void {
    const device = this.#device;
    const settings = this.#settings;
    for (let at = 0; at < list.queues.length; at++) {
      const { bucket, runs, runCount } = list.queues[at];
      if (runCount === 0) continue;
      settings.reset(destination.area);
      try {
        reportRejection(bucket.setupRender(source, settings), this.#report);
        const drawn = this.#apply(settings, target) ? runCount : 0;
        for (let i = 0; i < drawn; i++) {
          const { batch, first, count, additive } = runs[i];
          batch.binding.draw(device, first, count, additive);
        }
        reportRejection(bucket.cleanupRender(source, settings), this.#report);
        settings.checkBalanced(bucket.name);
      } catch (error) {
        device.report(error);
      }
    }
  }

  /** Returns whether any pixel can be drawn. */
  #apply({ viewPort, scissor }: RenderSettings, target: ResidentTarget): boolean {
    const { driver } = this.#device;
    const box = viewPort.toPixels(target.width, target.height, this.#rectangle);
    if (box[2] === 0 || box[3] === 0) return false;
    driver.setViewport(box[0], box[1], box[2], box[3], viewPort.minDepth, viewPort.maxDepth);
    scissor.toPixels(target.width, target.height, box);
    driver.setScissor(box[0], box[1], box[2], box[3]);
    return true;
  }
}

function materialOf({ source, options }: DrawRequest): Material | null | undefined {
  return options.forcedMaterial ?? source.material;
}
