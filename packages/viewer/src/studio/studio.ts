import {
  type AppState,
  type AppStateManager,
  type BoundingBox,
  DirectionalLight,
  type Engine,
  Geometry,
  InvalidArgumentError,
  LightProbe,
  Spatial,
  type Texture,
} from '@engine/core';
import { ContactShadows, EnvironmentCamera, FilterPostProcessor, ToneMapFilter } from '@engine/effects';
import { EyeDomeLighting, fitToBounds } from '@engine/toolkit';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import { type Extent, isScan, measure } from './measure.js';
import { paintPanorama } from './panorama.js';

/** Options for the constructor of `Studio`. */
export interface StudioOptions {
  readonly model?: Spatial | null;
  /** The way in which the camera looks at a new model. From the front, a little to the right and above, by default. */
  readonly direction?: ReadonlyVec3;
}

const MARGIN = 0.05;
const RELIEF_STRENGTH = 0.3;

/**
 * All that one model needs to look its best: soft light, tone mapping, a shadow on the ground, and a camera that frames
 * it at any shape of the canvas. It takes effect as soon as it is attached, and undoes its changes when it is detached.
 */
export class Studio implements AppState {
  readonly toneMap: ToneMapFilter = new ToneMapFilter();
  /** The light of the surroundings. */
  readonly probe: LightProbe = new LightProbe();
  /** They give highlights, and are all the light that a shader without probes gets. */
  readonly #lamps = [
    new DirectionalLight({ direction: [-0.55, -0.65, -0.55], color: [0.45, 0.45, 0.45] }),
    new DirectionalLight({ direction: [0.8, -0.2, 0.3], color: [0.12, 0.12, 0.12] }),
  ];
  readonly #filters = new FilterPostProcessor({ filters: [this.toneMap] });
  readonly #direction: ReadonlyVec3;
  #engine: Engine | undefined;
  #model: Spatial | null = null;
  #adopted = false;
  /** Whether the model is nothing but splats, which have their light and shadow in them. */
  #isScan = false;
  #skipsToneMap = false;
  /** Shades a model that consists only of points, which lights cannot give a shape. */
  #relief: EyeDomeLighting | undefined;
  #extent: Extent | undefined;
  #shadows: ContactShadows | undefined;
  #environment: Texture | null = null;
  #panorama: Texture | undefined;
  /** The narrower side of the view over its height, and the distance that framed the model then. */
  #framed = { narrowness: 1, distance: 1 };

  constructor({ model = null, direction = [-0.5, -0.35, -1] }: StudioOptions = {}) {
    this.#direction = direction;
    this.model = model;
  }

  /** The model to show. Setting it frames it. One with no parent is attached to the root node while it is shown. */
  get model(): Spatial | null {
    return this.#model;
  }

  set model(model: Spatial | null) {
    if (model !== null && !(model instanceof Spatial)) {
      throw new InvalidArgumentError(`A studio shows a spatial, not ${model}. Was an await forgotten?`);
    }
    this.#removeModel();
    this.#model = model;
    const parts = [...(model ?? [])].filter((part) => part instanceof Geometry);
    this.#isScan = parts.length > 0 && parts.every(isScan);
    const isPoints = parts.length > 0 && parts.every(({ mesh, material }) => mesh.mode === 'Points' && material);
    this.#relief = isPoints ? new EyeDomeLighting({ strength: RELIEF_STRENGTH }) : undefined;
    this.#shadows = model ? new ContactShadows(model) : undefined;
    this.#addModel();
  }

  /** The current model's shadow on the ground. */
  get shadows(): ContactShadows | undefined {
    return this.#shadows;
  }

  /** The box around the model's vertices, as they were when it was last framed. */
  get bound(): BoundingBox | undefined {
    return this.#extent?.box;
  }

  /** The distance from the centre of `bound` at which the camera just sees the whole model from every side. */
  get framingDistance(): number {
    const camera = this.#engine?.camera.clone();
    return camera && this.#extent ? fitToBounds(camera, this.#extent.sphere, { margin: MARGIN }) : 1;
  }

  /** A panorama or cube map in place of the studio's own light. */
  get environment(): Texture | null {
    return this.#environment;
  }

  set environment(environment: Texture | null) {
    this.#environment = environment;
    for (const lamp of this.#lamps) lamp.enabled = !environment;
    this.#bake();
  }

  /** Measures the model anew, and fits the camera and the shadow to it. */
  frame(): void {
    const camera = this.#engine?.camera;
    if (!camera || !this.#model || !this.#shadows) return;
    this.#extent = measure(this.#model);
    const { box, sphere } = this.#extent;
    const distance = fitToBounds(camera, sphere, { direction: this.#direction, margin: MARGIN });
    camera.setFrustum({ near: distance / 100, far: distance * 20 });
    this.#framed = { narrowness: Math.min(camera.width / camera.height, 1), distance };
    this.#shadows.fit(box);
  }

  stateAttached({ engine }: AppStateManager): void {
    this.#engine = engine;
    for (const light of [this.probe, ...this.#lamps]) engine.rootNode.addLight(light);
    engine.viewPort.addProcessor(this.#filters);
    this.#skipsToneMap = false;
    this.#bake();
    this.#addModel();
  }

  /** When the canvas changes its shape, the camera steps back or forth, and keeps whatever zoom it was given. */
  update(): void {
    this.#followToneMap();
    // In a headset, the camera is the user's head.
    const camera = this.#engine?.display ? undefined : this.#engine?.camera;
    const narrowness = camera ? Math.min(camera.width / camera.height, 1) : 0;
    if (!camera || !this.#extent || !(narrowness > 0) || narrowness === this.#framed.narrowness) return;
    const distance = this.framingDistance;
    camera.setLocation(vec3.lerp([0, 0, 0], camera.focus, camera.location, distance / this.#framed.distance));
    camera.frustumFar = Math.max(camera.frustumFar, distance * 20);
    this.#framed = { narrowness, distance };
  }

  stateDetached({ engine }: AppStateManager): void {
    this.#removeModel();
    for (const light of [this.probe, ...this.#lamps]) engine.rootNode.removeLight(light);
    engine.viewPort.removeProcessor(this.#filters);
    new EnvironmentCamera(engine).removeProbe(this.probe);
    this.#engine = undefined;
  }

  /** A scan's colours are already final, so it is tone-mapped only if the settings ask for a change. */
  #followToneMap(): void {
    const { exposure, operator } = this.toneMap;
    const isNeedless = this.#isScan && !this.#environment && exposure === 1 && operator === 'Neutral';
    if (isNeedless === this.#skipsToneMap) return;
    this.#skipsToneMap = isNeedless;
    this.#engine?.viewPort[isNeedless ? 'removeProcessor' : 'addProcessor'](this.#filters);
  }

  #bake(): void {
    if (!this.#engine) return;
    if (!this.#environment) this.#panorama ??= paintPanorama();
    new EnvironmentCamera(this.#engine).updateProbe(this.probe, this.#environment ?? (this.#panorama as Texture));
  }

  #addModel(): void {
    const engine = this.#engine;
    if (!engine || !this.#model || !this.#shadows) return;
    this.#adopted = !this.#model.parent;
    if (this.#adopted) engine.rootNode.attachChild(this.#model);
    if (this.#relief) engine.viewPort.addProcessor(this.#relief);
    if (!this.#isScan) engine.viewPort.addProcessor(this.#shadows);
    this.#followToneMap();
    this.frame();
  }

  #removeModel(): void {
    if (this.#adopted) this.#model?.removeFromParent();
    if (this.#shadows) this.#engine?.viewPort.removeProcessor(this.#shadows);
    if (this.#relief) this.#engine?.viewPort.removeProcessor(this.#relief);
    this.#adopted = false;
    this.#extent = undefined;
  }
}
