import { type ColorInput, Cylinder, type Engine, type Geometry, type Material, Sphere, Torus } from '@engine/core';
import type { XRController } from '../input/controller.js';
import { until, XRFeatureState } from '../session/feature-state.js';
import { createMark, createPaint } from './marks.js';

/** Options for the constructor of `XRModelsState`. */
export interface XRModelsOptions {
  readonly id?: string;
  /** By default a flat light grey, which needs no light. */
  readonly material?: Material;
}

const GREY: ColorInput = [0.6, 0.62, 0.66, 1];

/** Shows controllers as plain handles, and bare hands as a ball for each joint. */
export class XRModelsState extends XRFeatureState {
  #material: Material | undefined;
  readonly #handle = new Cylinder(2, 12, 0.016, 0.11, { closed: true });
  readonly #ring = new Torus(20, 6, 0.005, 0.035);
  readonly #ball = new Sphere(6, 10, 1);
  readonly #models = new Map<XRController, readonly Geometry[]>();

  constructor({ id, material }: XRModelsOptions = {}) {
    super(id);
    this.#material = material;
  }

  protected override async onInitialize(engine: Engine): Promise<void> {
    this.#material ??= await createPaint(engine, GREY);
  }

  protected override onSession(_session: XRSession, signal: AbortSignal): void {
    const remove = (controller: XRController): void => {
      for (const part of this.#models.get(controller) ?? []) part.removeFromParent();
      this.#models.delete(controller);
    };
    until(signal, this.xr.on('disconnect', remove), () => [...this.#models.keys()].forEach(remove));
  }

  protected override onFrame(): void {
    const material = this.#material;
    if (!material) return;
    for (const controller of this.xr.controllers) {
      const parts = this.#models.get(controller) ?? this.#build(controller, material);
      this.#models.set(controller, parts);
      let index = 0;
      for (const joint of controller.joints.keys()) parts[index++].setLocalScale(controller.getJointRadius(joint));
    }
  }

  #build({ kind, grip, joints }: XRController, material: Material): readonly Geometry[] {
    if (kind === 'controller') {
      const parts = [
        createMark('handle', this.#handle, material),
        createMark('ring', this.#ring, material).move(0, 0, -0.06),
      ];
      for (const part of parts) grip.attachChild(part);
      return parts;
    }
    return [...joints.values()].map((joint) => {
      const ball = createMark('ball', this.#ball, material);
      joint.attachChild(ball);
      return ball;
    });
  }
}
