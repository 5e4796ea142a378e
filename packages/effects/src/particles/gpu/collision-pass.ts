import type { Kernel } from '@engine/compute';
import { type Camera, InvalidArgumentError, type PassContext, type RenderPass, ViewPort } from '@engine/core';
import { mat4 } from 'gl-matrix';
import { checkNumber } from '../../settings.js';
import type { EmitterSettings } from '../emitter-settings.js';
import type { ParticleCollision } from '../gpu-particles.js';
import type { ParticleBuffers } from './particle-buffers.js';

const READS = ['depth'];
const toView = /* @__PURE__ */ new Float64Array(16);
const inverse = /* @__PURE__ */ new Float64Array(16);

/** From the space that the emitter's particles are in to the camera's. The result lasts until the next call. */
export function viewMatrixOf(emitter: EmitterSettings, { origin }: ParticleBuffers, camera: Camera): mat4 {
  return emitter.inWorldSpace
    ? mat4.translate(toView, camera.viewMatrix, origin)
    : mat4.multiply(toView, camera.viewMatrix, emitter.getWorldMatrix(toView));
}

/** Returns a frozen copy, with the defaults. */
export function checkCollision(collision: ParticleCollision, mainView: ViewPort): Required<ParticleCollision> {
  const { bounce = 0.5, friction = 0.1, thickness = 0.5, kill = false, viewPort = mainView, ...rest } = collision;
  const [unknown] = Object.keys(rest);
  if (unknown) throw new InvalidArgumentError(`An emitter's collision has no setting "${unknown}".`);
  if (!(viewPort instanceof ViewPort)) throw new InvalidArgumentError("A collision's viewPort must be a ViewPort.");
  return Object.freeze({
    bounce: checkNumber("A collision's bounce", bounce, 0, 1),
    friction: checkNumber("A collision's friction", friction, 0, 1),
    thickness: checkNumber("A collision's thickness", thickness, 0),
    kill: Boolean(kill),
    viewPort,
  });
}

/** Bounces particles off what a viewport has just drawn. It reads the scene's own depth, so nothing is drawn twice. */
export class CollisionPass implements RenderPass {
  readonly name = 'Particle collision';
  readonly reads: readonly string[] = READS;
  /** The length of the last step, until the pass has run. It is the best guess at the next one's. */
  #seconds = 0;
  #settings: Required<ParticleCollision> | null = null;
  readonly #kernel: Kernel;
  readonly #emitter: EmitterSettings;
  readonly #buffers: ParticleBuffers;

  constructor(kernel: Kernel, emitter: EmitterSettings, buffers: ParticleBuffers) {
    this.#kernel = kernel;
    this.#emitter = emitter;
    this.#buffers = buffers;
  }

  get settings(): Required<ParticleCollision> | null {
    return this.#settings;
  }

  set settings(settings: Required<ParticleCollision> | null) {
    if (settings?.viewPort !== this.#settings?.viewPort) this.#settings?.viewPort.graph.remove(this);
    this.#settings = settings;
  }

  /** Schedules the pass for this frame. */
  follow(seconds: number): void {
    const graph = this.#settings?.viewPort.graph;
    this.#seconds = seconds;
    if (graph && !graph.groups.some(({ owner }) => owner === this)) graph.add(this);
  }

  execute(context: PassContext): void {
    const settings = this.#settings;
    const { ring } = this.#buffers;
    if (!settings || context.tpf === 0) return;
    // An emitter that is no longer updated must cost nothing, and the graph must not keep it alive.
    if (this.#seconds === 0) settings.viewPort.graph.remove(this);
    else if (ring.count > 0) this.#collide(settings, context);
    this.#seconds = 0;
  }

  #collide({ bounce, friction, thickness, kill }: Required<ParticleCollision>, context: PassContext): void {
    const { camera } = context;
    const kernel = this.#buffers.bind(this.#kernel).set('Depth', context.texture('depth'));
    const view = viewMatrixOf(this.#emitter, this.#buffers, camera);
    kernel.set('ToView', view).set('FromView', mat4.invert(inverse, view));
    kernel
      .set('Projection', camera.projectionMatrix)
      .set('Unprojection', mat4.invert(inverse, camera.projectionMatrix));
    kernel.set('Bounce', bounce).set('Friction', friction).set('Thickness', thickness).set('Kill', kill);
    kernel.set('Seconds', this.#seconds).dispatchFor(this.#buffers.ring.capacity);
  }
}
