import { vec3 } from 'gl-matrix';
import { type AirRay, DEPTH, EARTH, EARTH_ALBEDO, horizonAt, traceAir } from './air.js';

/** A grid of three-component values over the unit square, with interpolation. */
class Grid {
  readonly #columns: number;
  readonly #rows: number;
  readonly #values: Float32Array;

  /** `rowAt` gives the function that fills a row, so that work can be shared along it. */
  constructor(columns: number, rows: number, rowAt: (y: number) => (x: number) => vec3) {
    this.#columns = columns;
    this.#rows = rows;
    this.#values = new Float32Array(3 * columns * rows);
    for (let row = 0; row < rows; row++) {
      const valueAt = rowAt(row / (rows - 1));
      for (let i = 0; i < columns; i++) this.#values.set(valueAt(i / (columns - 1)), 3 * (row * columns + i));
    }
  }

  read(x: number, y: number, out: vec3): vec3 {
    const values = this.#values;
    const column = Math.min(Math.max(x, 0), 0.999999) * (this.#columns - 1);
    const row = Math.min(y, 0.999999) * (this.#rows - 1);
    const right = column - (column | 0);
    const up = row - (row | 0);
    for (let c = 0, low = 3 * ((row | 0) * this.#columns + (column | 0)); c < 3; c++, low++) {
      const high = low + 3 * this.#columns;
      const below = values[low] + right * (values[low + 3] - values[low]);
      out[c] = below + up * (values[high] + right * (values[high + 3] - values[high]) - below);
    }
    return out;
  }
}

/** Half the angle over which the sun sinks behind the horizon. */
const SETTING = 0.006;
/** With the sun's rise below this, no air in sight is lit. */
const NIGHT = -0.36;
const [RISES, TURNS] = [12, 3];

const rowOf = (altitude: number): number => Math.sqrt(altitude / DEPTH);
const altitudeOf = (y: number): number => Math.min(Math.max(y * y, 1e-5), 0.999) * DEPTH;
const light: vec3 = [0, 0, 0];

/**
 * The light at any altitude for any height of the sun, which has the strength 1 in space. Light that was scattered more
 * than once is taken to have lost its direction, which makes its sum a geometric series (Hillaire, 2020).
 */
export class Atmosphere {
  readonly haze: number;
  readonly #sunlight: Grid;
  readonly #glow: Grid;

  constructor(haze: number) {
    this.haze = haze;
    this.#sunlight = new Grid(56, 40, (y) => {
      const horizon = horizonAt(altitudeOf(y));
      return (x) => traceAir(haze, altitudeOf(y), horizon + x * x * (1 - horizon), 24).clear;
    });
    this.#glow = new Grid(40, 12, (y) => {
      const altitude = altitudeOf(y);
      // Most rays are nearly horizontal, because those pass through the most air.
      const rays = Array.from({ length: RISES }, (_, i) => {
        const [from, to] = [i, i + 1].map((edge) => (2 * edge) / RISES - 1).map((at) => at * Math.abs(at));
        const rise = (from + to) / 2;
        return { rise, share: (to - from) / 2, ray: traceAir(haze, altitude, rise, 12) };
      });
      return (x) => this.#gather(altitude, rays, NIGHT + (1 - NIGHT) * x * x);
    });
  }

  /** The direct sunlight that gets through the atmosphere. */
  sunlight(altitude: number, sunRise: number, out: vec3): vec3 {
    const horizon = horizonAt(altitude);
    const above = sunRise - horizon;
    if (above < -SETTING) return vec3.zero(out);
    this.#sunlight.read(Math.sqrt(Math.max(above, 0) / (1 - horizon)), rowOf(altitude), out);
    return above < SETTING ? vec3.scale(out, out, 0.5 + (0.5 * above) / SETTING) : out;
  }

  /** The mean radiance, over all directions, of the air and the ground around. */
  glow(altitude: number, sunRise: number, out: vec3): vec3 {
    this.#glow.read(Math.sqrt(Math.max(sunRise - NIGHT, 0) / (1 - NIGHT)), rowOf(altitude), out);
    for (let c = 0; c < 3; c++) out[c] = out[c] * out[c] * out[c] * out[c];
    return out;
  }

  /** Returns the glow's fourth root, which is smooth enough to interpolate through twilight. */
  #gather(altitude: number, rays: readonly { rise: number; share: number; ray: AirRay }[], sunRise: number): vec3 {
    const once: vec3 = [0, 0, 0];
    const again: vec3 = [0, 0, 0];
    for (const { rise, share, ray } of rays) {
      const level = Math.sqrt((1 - rise * rise) * (1 - sunRise * sunRise));
      for (let turn = 0; turn < TURNS; turn++) {
        const toSun = rise * sunRise + level * Math.cos((Math.PI * (turn + 0.5)) / TURNS);
        for (const { distance, altitude: there, gas, haze } of ray.stretches) {
          this.sunlight(there, sunRiseAfter(distance, altitude, there, sunRise, toSun), light);
          for (let c = 0; c < 3; c++) {
            const scattered = ((gas[c] + haze[c]) * share) / TURNS;
            once[c] += (scattered * light[c]) / (4 * Math.PI);
            again[c] += scattered;
          }
        }
        if (!ray.hitsGround) continue;
        const facing = sunRiseAfter(ray.length, altitude, 0, sunRise, toSun);
        this.sunlight(0, facing, light);
        for (let c = 0; c < 3; c++) {
          const reflected = (EARTH_ALBEDO * ray.clear[c] * share) / TURNS;
          once[c] += (reflected * light[c] * Math.max(facing, 0)) / Math.PI;
          again[c] += reflected;
        }
      }
    }
    for (let c = 0; c < 3; c++) once[c] = (once[c] / (1 - again[c])) ** 0.25;
    return once;
  }
}

/** The sun's rise further along a ray, where the Earth has curved away. `toSun` is the cosine between the two. */
export function sunRiseAfter(distance: number, from: number, to: number, sunRise: number, toSun: number): number {
  return ((EARTH + from) * sunRise + distance * toSun) / (EARTH + to);
}
