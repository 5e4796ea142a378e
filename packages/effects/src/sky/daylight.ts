import { type Material, Texture2D } from '@engine/core';
import { type ReadonlyVec3, type ReadonlyVec4, vec3 } from 'gl-matrix';
import { CLOUD_PERIOD } from './sky-material.js';
import { BLOCKS, COLUMNS, ROWS, SkyTable, VIEWER } from './sky-table.js';
import { findSun } from './sun-path.js';

export interface Weather {
  timeOfDay: number;
  latitudeDegrees: number;
  dayOfYear: number;
  haze: number;
  cloudCover: number;
  brightness: number;
  groundColor: ReadonlyVec4;
}

/** The colour of a light as strong as the sun in space, at noon's exposure. */
const SUN = 1.9;
const MOONLIGHT: ReadonlyVec3 = [0.1, 0.15, 0.25];
const NIGHT_SKY: ReadonlyVec3 = [0.011, 0.018, 0.04];
/** The sun's disc, as a multiple of its light's colour. The real ratio is 46,000, which would drown a picture in bloom. */
const DISC = 60;
/** In kilometres an hour. */
const WIND = 30;

const luminance = (color: ReadonlyVec3): number => 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2];

function smoothstep(from: number, to: number, value: number): number {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

/**
 * Dusk is a hundred times darker than noon, and twilight ten thousand times. This exposure compensates for most of
 * that, as an eye does.
 */
function adaptTo(light: number): number {
  const seen = light + 2e-5;
  return (0.9 / seen) ** 0.36 * (1 + 0.006 / seen) ** 0.42;
}

/** Turns a time and a weather into the strongest light in the sky, and into the parameters of the sky's material. */
export class Daylight {
  readonly toSun: vec3 = [0, 1, 0];
  /** Of the sun, or at night of the moon. */
  readonly toLight: vec3 = [0, 1, 0];
  readonly color: vec3 = [0, 0, 0];
  readonly #texels = new Float32Array(4 * COLUMNS * ROWS * BLOCKS);
  readonly #texture = new Texture2D({
    width: COLUMNS,
    height: ROWS * BLOCKS,
    format: 'rgba16float',
    minFilter: 'BilinearNoMipMaps',
  });
  #table: SkyTable | undefined;

  update(weather: Readonly<Weather>, materials: readonly Material[]): void {
    const { timeOfDay, latitudeDegrees, dayOfYear, haze, cloudCover, brightness, groundColor } = weather;
    if (this.#table?.atmosphere.haze !== haze) this.#table = new SkyTable(haze);
    const table = this.#table;
    const rise = Math.min(Math.max(findSun(timeOfDay, latitudeDegrees, dayOfYear, this.toSun)[1], -1), 1);
    table.fill(rise);
    const sun = table.atmosphere.sunlight(VIEWER, rise, [0, 0, 0]);
    const exposure = SUN * adaptTo(luminance(table.irradiance) + luminance(sun) * (0.3 + 0.7 * rise));
    vec3.scale(sun, sun, exposure);
    // Scaled here, because twilight's own numbers are too small for half floats.
    for (let i = 0; i < this.#texels.length; i++)
      this.#texels[i] = table.texels[i] * (i % 4 < 3 ? Math.PI * exposure : 1);
    this.#texture.image.write(this.#texels);

    // The moon is always full, and so opposite the sun.
    const night = smoothstep(-0.05, -0.2, rise);
    const toMoon = vec3.negate([0, 0, 0], this.toSun);
    vec3.copy(this.toLight, night > 0 ? toMoon : this.toSun);
    const unclouded = 1 - smoothstep(0.5, 1, cloudCover);
    vec3.scale(this.color, vec3.scaleAndAdd(this.color, sun, MOONLIGHT, night), unclouded);
    const skylight = vec3.scaleAndAdd([0, 0, 0], vec3.scale([0, 0, 0], NIGHT_SKY, night), table.irradiance, exposure);
    const ground = vec3.scaleAndAdd([0, 0, 0], skylight, this.color, Math.max(this.toLight[1], 0));
    vec3.multiply(ground, ground, groundColor);
    vec3.scale(this.color, this.color, brightness);

    for (const material of materials) {
      material.set('Table', this.#texture).set('ToSun', this.toSun).set('ToMoon', toMoon).set('Night', night);
      material
        .set('SunDisc', vec3.scale([0, 0, 0], sun, DISC))
        .set('Skylight', skylight)
        .set('Ground', ground);
      material.set('CloudCover', cloudCover).set('CloudDrift', (WIND * timeOfDay) % CLOUD_PERIOD);
      material.set('Brightness', brightness);
    }
  }
}
