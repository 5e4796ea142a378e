import type { vec3 } from 'gl-matrix';

// Lengths are in kilometres. The three channels stand for light of 620, 550 and 455 nm.
export const EARTH = 6360;
export const DEPTH = 100;
/** The share of light that the Earth, as a whole, sends back into the air. */
export const EARTH_ALBEDO = 0.2;
/** How strongly haze scatters forwards: the g of its Henyey-Greenstein lobe. */
export const HAZE_FORWARD = 0.76;

const GAS = [8.4e-3, 13.56e-3, 28.95e-3];
const OZONE = [2.25e-3, 1.88e-3, 0.14e-3];
const HAZE_TINT = [0.9, 1, 1.18];
const HAZE_HEIGHT = 1.2;
const HAZE_ALBEDO = 0.9;

/** What a kilometre of air does to light, for each channel. */
export interface Air {
  /** The shares that gas and haze scatter. */
  readonly gas: vec3;
  readonly haze: vec3;
  /** The share that is scattered or absorbed. */
  readonly lost: vec3;
}

export const createAir = (): Air => ({ gas: [0, 0, 0], haze: [0, 0, 0], lost: [0, 0, 0] });

/** The air at an altitude. `haze` goes from 0, as on a mountain, to 1, where haze takes 40% of the light from overhead. */
export function airAt(altitude: number, haze: number, out: Air): Air {
  const gas = Math.exp(-altitude / 8);
  const dust = ((0.005 + 0.5 * haze * haze) / HAZE_HEIGHT) * Math.exp(-altitude / HAZE_HEIGHT);
  const ozone = Math.max(1 - Math.abs(altitude - 25) / 15, 0);
  for (let c = 0; c < 3; c++) {
    out.gas[c] = GAS[c] * gas;
    out.haze[c] = HAZE_ALBEDO * HAZE_TINT[c] * dust;
    out.lost[c] = out.gas[c] + HAZE_TINT[c] * dust + OZONE[c] * ozone;
  }
  return out;
}

/** The share of scattered light that goes into a steradian, by the cosine of the angle through which it turns. */
export const gasPhase = (cosine: number): number => (3 / (16 * Math.PI)) * (1 + cosine * cosine);
export const hazePhase = (cosine: number): number =>
  (1 - HAZE_FORWARD ** 2) / (4 * Math.PI * (1 + HAZE_FORWARD ** 2 - 2 * HAZE_FORWARD * cosine) ** 1.5);

/** A direction's `rise` is the sine of its elevation. This is the rise of the horizon, which is 0 or less. */
export const horizonAt = (altitude: number): number => -Math.sqrt(Math.max(1 - (EARTH / (EARTH + altitude)) ** 2, 0));

/** How far a ray goes until it is at the altitude `to`: the ground, or one above its start. */
export function distanceTo(to: number, altitude: number, rise: number): number {
  const along = (EARTH + altitude) * rise;
  const half = Math.sqrt(Math.max(along * along + (EARTH + to) ** 2 - (EARTH + altitude) ** 2, 0));
  return to > altitude ? half - along : -along - half;
}

export function altitudeAfter(distance: number, altitude: number, rise: number): number {
  const radius = EARTH + altitude;
  return Math.max(Math.sqrt(radius * radius + distance * (distance + 2 * radius * rise)) - EARTH, 0);
}

/** A segment of a ray. It holds the shares of light there that gas and haze scatter, and that reach the ray's start. */
export interface Stretch {
  readonly distance: number;
  readonly altitude: number;
  readonly gas: vec3;
  readonly haze: vec3;
}

export interface AirRay {
  readonly stretches: readonly Stretch[];
  readonly length: number;
  readonly hitsGround: boolean;
  /** The share of the light at its end that reaches its start. */
  readonly clear: vec3;
}

const air = /* @__PURE__ */ createAir();

/**
 * Follows a ray to the ground, or up to the altitude `top`. The steps grow longer, because the nearest air matters
 * most.
 */
export function traceAir(haze: number, from: number, rise: number, steps: number, top = DEPTH): AirRay {
  const hitsGround = rise < horizonAt(from);
  const length = distanceTo(hitsGround ? 0 : top, from, rise);
  const clear: vec3 = [1, 1, 1];
  const stretches: Stretch[] = [];
  for (let i = 0; i < steps; i++) {
    const step = (length * (2 * i + 1)) / steps ** 2;
    const distance = length * (i / steps) ** 2 + step / 2;
    const stretch: Stretch = {
      distance,
      altitude: altitudeAfter(distance, from, rise),
      gas: [0, 0, 0],
      haze: [0, 0, 0],
    };
    airAt(stretch.altitude, haze, air);
    for (let c = 0; c < 3; c++) {
      const stopped = -clear[c] * Math.expm1(-air.lost[c] * step);
      stretch.gas[c] = (stopped * air.gas[c]) / air.lost[c];
      stretch.haze[c] = (stopped * air.haze[c]) / air.lost[c];
      clear[c] -= stopped;
    }
    stretches.push(stretch);
  }
  return { stretches, length, hitsGround, clear };
}
