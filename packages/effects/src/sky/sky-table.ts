import { vec3 } from 'gl-matrix';
import { type AirRay, gasPhase, hazePhase, traceAir } from './air.js';
import { Atmosphere, sunRiseAfter } from './atmosphere.js';

/** Columns turn from the sun's side to the far side. Rows go from the horizon, where they are closest, to the zenith. */
export const COLUMNS = 16;
export const ROWS = 40;
/**
 * The table has a block of rows for each of these. Light that gas and haze scatter once is kept without its phase,
 * which the shader adds for each pixel: that keeps the glare around the sun sharp. `Cloud` is the sunlight on a cloud
 * as it reaches the viewer, with the clearness of the air between in alpha.
 */
export const Block = { Gas: 0, Haze: 1, Glow: 2, Cloud: 3 } as const;
export const BLOCKS = 4;
/** In kilometres. */
export const VIEWER = 0.1;
export const CLOUDS = 4.5;

export const elevationOf = (row: number): number => (Math.PI / 2) * (row / (ROWS - 1)) ** 2;
const turnOf = (column: number): number => (Math.PI * column) / (COLUMNS - 1);
const indexOf = (block: number, row: number, column: number): number => 4 * ((block * ROWS + row) * COLUMNS + column);

const direct: vec3 = [0, 0, 0];
const glow: vec3 = [0, 0, 0];

/** What a viewer near the ground sees in each direction, for a sun of strength 1 in space. */
export class SkyTable {
  readonly atmosphere: Atmosphere;
  readonly texels: Float32Array = new Float32Array(4 * COLUMNS * ROWS * BLOCKS);
  /** What the sky, without the sun, sheds on level ground. */
  readonly irradiance: vec3 = [0, 0, 0];
  readonly #rays: readonly { readonly sky: AirRay; readonly cloud: AirRay }[];
  #sunRise = 0;

  constructor(haze: number) {
    this.atmosphere = new Atmosphere(haze);
    this.#rays = Array.from({ length: ROWS }, (_, row) => {
      const rise = Math.sin(elevationOf(row));
      return { sky: traceAir(haze, VIEWER, rise, 24), cloud: traceAir(haze, VIEWER, rise, 8, CLOUDS) };
    });
  }

  fill(sunRise: number): void {
    this.#sunRise = sunRise;
    this.texels.fill(0);
    vec3.zero(this.irradiance);
    for (let row = 0; row < ROWS; row++) {
      const [low, high] = [Math.max(row - 0.5, 0), Math.min(row + 0.5, ROWS - 1)].map(elevationOf);
      const ring = Math.PI * (Math.sin(high) ** 2 - Math.sin(low) ** 2);
      for (let column = 0; column < COLUMNS; column++) {
        this.#fillDirection(row, column);
        const share = (column % (COLUMNS - 1) === 0 ? 0.5 : 1) / (COLUMNS - 1);
        vec3.scaleAndAdd(this.irradiance, this.irradiance, this.radiance(row, column, glow), ring * share);
      }
    }
  }

  /** The radiance of the clear sky, combined as in the shader. */
  radiance(row: number, column: number, out: vec3): vec3 {
    const { texels } = this;
    const toSun = this.#cosineToSun(row, column);
    const [gas, haze] = [gasPhase(toSun), hazePhase(toSun)];
    for (let c = 0; c < 3; c++) {
      out[c] =
        gas * texels[indexOf(Block.Gas, row, column) + c] +
        haze * texels[indexOf(Block.Haze, row, column) + c] +
        texels[indexOf(Block.Glow, row, column) + c];
    }
    return out;
  }

  #cosineToSun(row: number, column: number): number {
    const level = Math.cos(elevationOf(row)) * Math.sqrt(1 - this.#sunRise ** 2);
    return Math.sin(elevationOf(row)) * this.#sunRise + level * Math.cos(turnOf(column));
  }

  #fillDirection(row: number, column: number): void {
    const { texels, atmosphere } = this;
    const { sky, cloud } = this.#rays[row];
    const toSun = this.#cosineToSun(row, column);
    for (const { distance, altitude, gas, haze } of sky.stretches) {
      const sunRise = sunRiseAfter(distance, VIEWER, altitude, this.#sunRise, toSun);
      atmosphere.sunlight(altitude, sunRise, direct);
      atmosphere.glow(altitude, sunRise, glow);
      for (let c = 0; c < 3; c++) {
        texels[indexOf(Block.Gas, row, column) + c] += gas[c] * direct[c];
        texels[indexOf(Block.Haze, row, column) + c] += haze[c] * direct[c];
        texels[indexOf(Block.Glow, row, column) + c] += (gas[c] + haze[c]) * glow[c];
      }
    }
    atmosphere.sunlight(CLOUDS, sunRiseAfter(cloud.length, VIEWER, CLOUDS, this.#sunRise, toSun), direct);
    texels.set(vec3.multiply(direct, direct, cloud.clear), indexOf(Block.Cloud, row, column));
    texels[indexOf(Block.Cloud, row, column) + 3] = cloud.clear[1];
  }
}
