import {
  type ColorInput,
  type Control,
  DirectionalLight,
  Engine,
  Geometry,
  InvalidArgumentError,
  type Light,
  LightProbe,
  Node,
  type Spatial,
  toLinearColor,
} from '@engine/core';
import { type ReadonlyVec4, vec3, vec4 } from 'gl-matrix';
import { probeOwners } from '../environment/probe-owners.js';
import { applySettings, checkNumber, type Settings } from '../settings.js';
import { Daylight, type Weather } from './daylight.js';
import { createShell, putBehindEverything } from './shell.js';
import { createSkyMaterial } from './sky-material.js';
import { SkyProbe } from './sky-probe.js';

/** Options for the constructor of `PhysicalSky`. */
export interface PhysicalSkyOptions
  extends Settings<
    PhysicalSky,
    | 'timeOfDay'
    | 'latitudeDegrees'
    | 'dayOfYear'
    | 'haze'
    | 'cloudCover'
    | 'brightness'
    | 'groundColor'
    | 'sun'
    | 'probe'
  > {}

/** While time passes, the probe is captured again after this many hours, in which the sun moves half a degree. */
const RETAKE_AFTER = 1 / 30;

/**
 * The Earth's sky at a time of day, with the sun, clouds, and at night the moon and stars. `addTo` shows it and lets it
 * light the scene. East is along +x and north along -z, until you rotate it.
 */
export class PhysicalSky extends Geometry {
  readonly #weather: Weather = {
    timeOfDay: 10,
    latitudeDegrees: 35,
    dayOfYear: 80,
    haze: 0.15,
    cloudCover: 0.35,
    brightness: 1,
    groundColor: [0.2, 0.19, 0.17, 1],
  };
  readonly #daylight = new Daylight();
  readonly #material = createSkyMaterial().set('Discs', 1);
  readonly #skyProbe = new SkyProbe();
  #sun = new DirectionalLight({ name: 'Sun' });
  #probe = new LightProbe({ name: 'Sky' });
  #constructed = false;
  /** The times of day in the probe's picture and in the last frame. */
  #pictured = 0;
  #lastShown = 0;

  constructor(options: PhysicalSkyOptions = {}) {
    super('Sky', createShell());
    this.material = this.#material;
    putBehindEverything(this);
    applySettings(this, 'PhysicalSky', { ...options, probe: options.probe ?? this.#probe });
    this.#constructed = true;
    this.#change({});
    this.addControl(this.#createControl());
  }

  /** Attaches it to a scene, and adds its `sun` and `probe` to that scene's lights. */
  addTo(engine: Engine, scene: Node = engine?.rootNode): this {
    if (!(engine instanceof Engine && scene instanceof Node)) {
      throw new InvalidArgumentError('PhysicalSky: addTo takes the engine, and then perhaps the Node to light.');
    }
    if (this.parent !== scene) {
      this.remove();
      scene.attachChild(this);
    }
    for (const light of [this.#sun, this.#probe]) if (!scene.localLights.includes(light)) scene.addLight(light);
    this.#skyProbe.start(engine, this.#probe);
    this.#aim();
    return this;
  }

  /** Undoes `addTo`, and frees the probe's picture. */
  remove(): void {
    this.parent?.removeLight(this.#sun).removeLight(this.#probe).detachChild(this);
    this.#skyProbe.stop();
  }

  /** The light of the sun, and at night of the moon. The sky sets its direction and colour. Give it to a shadow renderer. */
  get sun(): DirectionalLight {
    return this.#sun;
  }

  set sun(sun: DirectionalLight) {
    if (!(sun instanceof DirectionalLight))
      throw new InvalidArgumentError('PhysicalSky: sun must be a DirectionalLight.');
    this.#replaceLight(this.#sun, sun);
    this.#sun = sun;
    this.#aim();
  }

  /**
   * The light of the rest of the sky, and its reflection. The sky keeps its picture and rotation; you may set its
   * `color`.
   */
  get probe(): LightProbe {
    return this.#probe;
  }

  set probe(probe: LightProbe) {
    if (!(probe instanceof LightProbe)) throw new InvalidArgumentError('PhysicalSky: probe must be a LightProbe.');
    this.#replaceLight(this.#probe, probe);
    probeOwners.delete(this.#probe);
    probeOwners.set(probe, (engine) => this.#skyProbe.start(engine, probe));
    this.#probe = probe;
    this.#retake();
  }

  /** In hours of solar time, so the sun is highest at 12. It may run on past 24. 10 by default. */
  get timeOfDay(): number {
    return this.#weather.timeOfDay;
  }

  set timeOfDay(hours: number) {
    if (checkNumber('PhysicalSky: timeOfDay', hours) === this.timeOfDay) return;
    this.#change({ timeOfDay: hours }, Math.abs(hours - this.#pictured) >= RETAKE_AFTER);
  }

  /** North of the equator. 35 by default. */
  get latitudeDegrees(): number {
    return this.#weather.latitudeDegrees;
  }

  set latitudeDegrees(degrees: number) {
    this.#setNumber('latitudeDegrees', degrees, -90, 90);
  }

  /** From 1 to 366. The default, 80, is the March equinox, when the sun rises at 6 and sets at 18. */
  get dayOfYear(): number {
    return this.#weather.dayOfYear;
  }

  set dayOfYear(day: number) {
    this.#setNumber('dayOfYear', day, 1, 366);
  }

  /** From 0, for mountain air, to 1, for a milky sky and a red sun. 0.15 by default. It is too slow to change in every frame. */
  get haze(): number {
    return this.#weather.haze;
  }

  set haze(haze: number) {
    this.#setNumber('haze', haze, 0, 1);
  }

  /** From 0 to 1. Above a half, clouds dim the sun. 0.35 by default. */
  get cloudCover(): number {
    return this.#weather.cloudCover;
  }

  set cloudCover(cover: number) {
    this.#setNumber('cloudCover', cover, 0, 1);
  }

  /** Multiplies the sky and its lights. 1 by default. */
  get brightness(): number {
    return this.#weather.brightness;
  }

  set brightness(brightness: number) {
    this.#setNumber('brightness', brightness, 0, Infinity);
  }

  /** The colour of the land below the horizon, which lights things from underneath. A dark grey by default. */
  get groundColor(): ReadonlyVec4 {
    return this.#weather.groundColor;
  }

  set groundColor(color: ColorInput) {
    const groundColor = toLinearColor(color, [0, 0, 0, 1]);
    if (!vec4.exactEquals(groundColor, this.groundColor)) this.#change({ groundColor });
  }

  override createClone(): PhysicalSky {
    return new PhysicalSky(this.#weather);
  }

  #setNumber(name: Exclude<keyof Weather, 'groundColor'>, value: number, min: number, max: number): void {
    if (checkNumber(`PhysicalSky: ${name}`, value, min, max) !== this.#weather[name]) this.#change({ [name]: value });
  }

  #change(changes: Partial<Weather>, retakes = true): void {
    Object.assign(this.#weather, changes);
    if (!this.#constructed) return;
    this.#daylight.update(this.#weather, [this.#material, this.#skyProbe.material]);
    this.#aim();
    if (retakes) this.#retake();
  }

  #retake(): void {
    this.#pictured = this.timeOfDay;
    this.#skyProbe.retake(this.#probe);
  }

  #aim(): void {
    const { direction, color } = this.#sun;
    this.#probe.rotation = this.worldRotation;
    vec3.negate(direction, vec3.transformQuat(direction, this.#daylight.toLight, this.#probe.rotation));
    vec3.copy(color, this.#daylight.color);
  }

  #replaceLight(old: Light, light: Light): void {
    if (!this.parent?.localLights.includes(old) || old === light) return;
    this.parent.removeLight(old).addLight(light);
  }

  #createControl(): Control {
    return {
      transient: true,
      afterUpdate: (): void => {
        this.#aim();
        // Once the time of day stops changing, the probe is captured again to match it.
        if (this.timeOfDay === this.#lastShown && this.timeOfDay !== this.#pictured) this.#retake();
        this.#lastShown = this.timeOfDay;
      },
      cloneForSpatial: (clone, clones): Control => {
        (clone as PhysicalSky).#adoptLights(this, this.parent && clones.get(this.parent));
        return { transient: true, passive: true };
      },
    };
  }

  /**
   * Cloning a scene also clones its lights. A cloned probe shares the original's picture, so this sky's own probe
   * replaces it.
   */
  #adoptLights(original: PhysicalSky, scene: Spatial | null | undefined): void {
    const [sun, probe] = [original.#sun, original.#probe].map(
      (light) => scene?.localLights[original.parent?.localLights.indexOf(light) ?? -1],
    );
    if (sun) this.sun = sun as DirectionalLight;
    if (probe) this.#replaceLight(probe, this.#probe);
  }
}
