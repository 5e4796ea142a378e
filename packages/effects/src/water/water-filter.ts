import {
  BoundingBox,
  type Camera,
  EngineError,
  Material,
  Plane,
  type RenderPass,
  type Spatial,
  type ViewPort,
} from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import type { Filter, FilterFrame, FilterOptions } from '../filters/filter.js';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import { describeDaylight } from './lighting.js';
import { SeaSurface } from './sea-surface.js';
import { UNDERWATER } from './underwater-material.js';
import type { WaterValues } from './water-block.js';
import { describeDrift, WaterClock } from './water-clock.js';
import { WaterSettings } from './water-settings.js';
import { WaterView } from './water-view.js';
import { WAVES_ACROSS } from './wave-pattern.js';
import { describeOctaves, waveHeight } from './waves.js';

/** Options for the constructor of `WaterFilter`. */
export interface WaterOptions
  extends FilterOptions,
    Settings<WaterFilter, Exclude<keyof WaterSettings, keyof Filter | 'reflectionScene'> | 'speed'> {
  readonly reflectionScene?: Spatial | null;
}

/** No crest is higher than this many times `maxAmplitude`. */
const FREAK_WAVE = 2.5;
/** Farther than any horizon, but small enough to keep arithmetic precise. */
const ENDLESS = 1e9;

const nearCorners = (camera: Camera): ReadonlyVec3[] =>
  [0, 1, 2, 3].map((i) => camera.getWorldCoordinates([(i & 1) * camera.width, (i >> 1) * camera.height], 0));

/** A sea to the horizon, or a lake, with waves, foam and a view from below. */
export class WaterFilter extends WaterSettings {
  readonly #clock = new WaterClock(1);
  readonly #views = new WeakMap<ViewPort, { view: WaterView; underwater: Material }>();

  constructor(options: WaterOptions = {}) {
    super('Water');
    applySettings(this, 'WaterFilter', options);
  }

  /** 1, the default, moves waves as in nature if a unit is a metre. At 0 the water stands still. */
  get speed(): number {
    return this.#clock.speed;
  }

  set speed(speed: number) {
    this.#clock.speed = checkNumber('WaterFilter: speed', speed);
  }

  /** The y of the waves at a place, for things that float. `time` is the engine's, by default that of the last frame. */
  getHeight(x: number, z: number, time: number = this.#clock.now): number {
    return this.waterHeight + waveHeight(this.#octaves(time), x, z);
  }

  /** Whether a point, such as the camera's location, is below the waves and within the water's area. */
  isUnderWater(point: ReadonlyVec3, time: number = this.#clock.now): boolean {
    const [x, y, z] = point;
    const [centerX, , centerZ] = this.center ?? point;
    const offset = [Math.abs(x - centerX), Math.abs(z - centerZ)];
    const range = this.shapeType === 'Square' ? Math.max(...offset) : Math.hypot(...offset);
    return range <= this.radius && y < this.getHeight(x, z, time);
  }

  override get needsDepth(): boolean {
    return true;
  }

  /** The surface is drawn with the scene. The filter itself runs only while the camera is at or under it. */
  override createPasses(own: RenderPass, viewPort: ViewPort): readonly RenderPass[] {
    const surface = new SeaSurface(viewPort, this);
    const view = new WaterView(viewPort, {
      isEnabled: () => Boolean(this.enabled),
      isSeen: () => this.#mayWet(viewPort.camera) || viewPort.camera.contains(this.#bound()) !== 'Outside',
      layout: () => ({
        plane: new Plane([0, 1, 0], this.waterHeight),
        amplitude: this.maxAmplitude,
        extras: {
          Foam: this.useFoam,
          Ripples: this.useRipples,
          Refraction: this.useRefraction,
          Caustics: this.useCaustics,
          Glints: this.useSpecular,
        },
        reflectionScene: this.reflectionScene,
        reflectionMapSize: this.reflectionMapSize,
      }),
      values: (time) => ({ ...this.#values(time), ...describeDaylight(surface.lights, [0, 1, 0]) }),
      surface: (material) => surface.drawnWith(material.set('SeenFromBelow', this.#mayDip(viewPort.camera))),
    });
    this.#views.set(viewPort, { view, underwater: new Material(UNDERWATER) });
    const isNeeded = (): boolean => Boolean(this.enabled) && this.#mayWet(viewPort.camera);
    const underwater: RenderPass = {
      name: 'Under water',
      reads: own.reads,
      writes: own.writes,
      get enabled(): boolean {
        return isNeeded();
      },
      execute: (context) => own.execute(context),
    };
    return [...view.passes, underwater];
  }

  render(frame: FilterFrame): Material {
    const known = this.#views.get(frame.viewPort);
    if (!known) throw new EngineError('A WaterFilter must be added to a FilterPostProcessor itself.');
    return known.view.bind(known.underwater, frame.time).set('Texture', frame.color).set('DepthTexture', frame.depth);
  }

  #bound(): BoundingBox {
    const [x, , z] = this.center ?? [0, 0, 0];
    const reach = this.center ? this.radius : ENDLESS;
    // The sea shows beyond the far plane, so a high camera must not cull it.
    const height = this.center ? FREAK_WAVE * this.maxAmplitude : ENDLESS;
    return new BoundingBox([x, this.waterHeight, z], [reach, height, reach]);
  }

  /** Whether some of a camera's near plane may be lower than the waves. */
  #mayDip(camera: Camera): boolean {
    return nearCorners(camera).some(([, y]) => y < this.waterHeight + FREAK_WAVE * this.maxAmplitude);
  }

  /** Whether the near plane may be both below the waves and within the water's area. */
  #mayWet(camera: Camera): boolean {
    if (!this.#mayDip(camera)) return false;
    const corners = nearCorners(camera);
    const { center, extents } = this.#bound();
    const overlaps = (axis: number): boolean =>
      corners.some((corner) => corner[axis] >= center[axis] - extents[axis]) &&
      corners.some((corner) => corner[axis] <= center[axis] + extents[axis]);
    return overlaps(0) && overlaps(2);
  }

  get #heading(): number {
    return Math.atan2(this.windDirection[1], this.windDirection[0]);
  }

  #octaves(time: number): readonly number[] {
    const length = 1 / (WAVES_ACROSS * this.waveScale);
    const rippleSlope = this.useRipples ? 0.017 * this.normalScale : 0;
    const waves = { length, amplitude: this.maxAmplitude, rippleSlope, heading: this.#heading };
    return describeOctaves(waves, this.#clock.at(time));
  }

  #values(time: number): WaterValues {
    this.#clock.now = time;
    const { center } = this;
    const rgb = (color: ArrayLike<number>): number[] => [color[0], color[1], color[2]];
    const roughness = 0.02 + 0.3 * (1 - this.shininess) ** 2;
    const caustics = this.useCaustics ? this.causticsIntensity : 0;
    return {
      octaves: this.#octaves(time),
      drift: describeDrift(this.#clock.at(time), this.#heading),
      shallow: [...rgb(this.waterColor), this.waterTransparency],
      deep: [...rgb(this.deepWaterColor), this.underWaterFogDistance],
      extinction: [...this.colorExtinction, 0.01 / this.shoreHardness],
      foam: [...this.foamExistence, this.foamIntensity],
      surface: [this.refractionConstant, roughness, 0.12 / this.foamHardness],
      bending: [0.8, this.reflectionDisplace / 60, caustics, this.maxAmplitude],
      area: center ? [center[0], center[2], this.radius, Number(this.shapeType === 'Square')] : [0, 0, ENDLESS, 1],
    };
  }
}
