import {
  type ColorInput,
  Geometry,
  GraphProcessor,
  Material,
  MaterialDef,
  Plane,
  Quad,
  type RenderManager,
  type Spatial,
  toLinearColor,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec4 } from 'gl-matrix';
import { applySettings, checkInteger, checkNumber, checkPositive, type Settings } from '../settings.js';
import { checkPlane, checkScene } from './checks.js';
import { describeDaylight } from './lighting.js';
import type { WaterValues } from './water-block.js';
import { describeDrift, WaterClock } from './water-clock.js';
import { WaterView } from './water-view.js';
import { describeOctaves } from './waves.js';

/** Options for the constructor of `SimpleWaterProcessor`. */
export interface SimpleWaterOptions
  extends Settings<
    SimpleWaterProcessor,
    | 'waterColor'
    | 'waterDepth'
    | 'waterTransparency'
    | 'waveSpeed'
    | 'distortionScale'
    | 'texScale'
    | 'foamIntensity'
    | 'renderSize'
  > {
  readonly plane?: Plane;
  readonly reflectionScene?: Spatial | null;
}

/** The `waveSpeed` at which ripples move as they do in nature. */
const NATURAL_SPEED = 0.1;

/** Flat water in the shape of any geometry that has its `material`: a pond, a pool or a puddle. */
export class SimpleWaterProcessor extends GraphProcessor {
  /** Marks a geometry as this water, as do its clones. It has no technique, so nothing else draws that geometry. */
  readonly material: Material = new Material(MaterialDef.define({ name: 'SimpleWater' }));
  readonly #clock = new WaterClock(0.05 / NATURAL_SPEED);
  #plane: Plane = new Plane();
  #waterColor: ReadonlyVec4 = [0.012, 0.12, 0.12, 1];
  #waterDepth = 4;
  #waterTransparency = 1;
  #distortionScale = 0.2;
  #texScale = 1;
  #foamIntensity = 0;
  #renderSize = 512;
  #reflectionScene: Spatial | null = null;

  constructor(options: SimpleWaterOptions = {}) {
    super();
    applySettings(this, 'SimpleWaterProcessor', options);
  }

  /** 0.05 by default. At 0 the water stands still. */
  get waveSpeed(): number {
    return this.#clock.speed * NATURAL_SPEED;
  }

  set waveSpeed(value: number) {
    this.#clock.speed = checkNumber('SimpleWaterProcessor: waveSpeed', value) / NATURAL_SPEED;
  }

  /** The plane in which its geometries lie, with the normal pointing into the air. The default is y = 0. It is copied. */
  get plane(): Plane {
    return this.#plane;
  }

  set plane(value: Plane) {
    this.#plane = checkPlane('SimpleWaterProcessor: plane', value);
  }

  /** The colour of water that is too deep to show its bed, under a light of strength 1. */
  get waterColor(): ReadonlyVec4 {
    return this.#waterColor;
  }

  set waterColor(value: ColorInput) {
    this.#waterColor = toLinearColor(value);
  }

  /** The depth at which the bed is no longer visible. 4 by default. */
  get waterDepth(): number {
    return this.#waterDepth;
  }

  set waterDepth(value: number) {
    this.#waterDepth = checkPositive('SimpleWaterProcessor: waterDepth', value);
  }

  /** 1, the default, reflects as real water does. Towards 0 it becomes a mirror. */
  get waterTransparency(): number {
    return this.#waterTransparency;
  }

  set waterTransparency(value: number) {
    this.#waterTransparency = checkNumber('SimpleWaterProcessor: waterTransparency', value, 0, 1);
  }

  /** The strength of the ripples. 0.2 by default. */
  get distortionScale(): number {
    return this.#distortionScale;
  }

  set distortionScale(value: number) {
    this.#distortionScale = checkNumber('SimpleWaterProcessor: distortionScale', value, 0);
  }

  /** The longest ripples are 2 / this units long. 1 by default. */
  get texScale(): number {
    return this.#texScale;
  }

  set texScale(value: number) {
    this.#texScale = checkPositive('SimpleWaterProcessor: texScale', value);
  }

  /** How much foam there is where it meets the shore. 0 by default. */
  get foamIntensity(): number {
    return this.#foamIntensity;
  }

  set foamIntensity(value: number) {
    this.#foamIntensity = checkNumber('SimpleWaterProcessor: foamIntensity', value, 0);
  }

  /** The reflection has as many pixels as a square of this side, or as the picture if that has fewer. 512 by default. */
  get renderSize(): number {
    return this.#renderSize;
  }

  set renderSize(value: number) {
    this.#renderSize = checkInteger('SimpleWaterProcessor: renderSize', value, 16, 8192);
  }

  /** What it reflects besides the sky. While null, as by default, all of the viewport's scenes. */
  get reflectionScene(): Spatial | null {
    return this.#reflectionScene;
  }

  set reflectionScene(value: Spatial | null) {
    this.#reflectionScene = checkScene('SimpleWaterProcessor: reflectionScene', value);
  }

  /** A level rectangle with its material. It runs from its origin along +x and -z. Move it into the `plane`. */
  createWaterGeometry(width: number, height: number): Geometry {
    return new Geometry('WaterGeometry', new Quad(width, height), this.material).rotate(-Math.PI / 2, 0, 0);
  }

  initialize(_renderManager: RenderManager, viewPort: ViewPort): void {
    const filter = ({ material }: Geometry): boolean => material?.def === this.material.def;
    const view = new WaterView(viewPort, {
      isEnabled: () => true,
      isSeen: () => true,
      layout: () => ({
        plane: this.#plane,
        amplitude: 0,
        extras: { Foam: this.#foamIntensity > 0, Ripples: true, Refraction: true, Caustics: true, Glints: true },
        reflectionScene: this.#reflectionScene,
        reflectionMapSize: this.#renderSize,
      }),
      values: (time) => this.#values(time, viewPort),
      surface: (material) => {
        material.set('Flat', true).set('SeenFromBelow', this.#plane.pseudoDistance(viewPort.camera.location) < 0);
        return { filter, forcedTechnique: null, forcedMaterial: material };
      },
    });
    viewPort.graph.set(this, view.passes);
  }

  #values(time: number, { scenes }: ViewPort): WaterValues {
    this.#clock.now = time;
    const seconds = this.#clock.at(time);
    const slope = 0.08 * this.#distortionScale;
    const waves = { length: 2 / this.#texScale, amplitude: 0, swellSlope: slope, rippleSlope: slope / 2, heading: 1 };
    const [red, green, blue] = this.#waterColor;
    const depth = this.#waterDepth;
    return {
      ...describeDaylight(
        scenes.flatMap((scene) => scene.worldLights),
        this.#plane.normal,
      ),
      octaves: describeOctaves(waves, seconds),
      drift: describeDrift(seconds, waves.heading),
      shallow: [red, green, blue, 1 / depth],
      deep: [red / 2, green / 2, blue / 2, 4 * depth],
      extinction: [depth, 2 * depth, 2 * depth, 0.03],
      foam: [0.1, 0.4, 1, this.#foamIntensity],
      surface: [1 - 0.98 * this.#waterTransparency, 0.03, 0.12],
      bending: [1.5, 1, Math.min(2 * this.#distortionScale, 0.5), 0],
    };
  }
}
