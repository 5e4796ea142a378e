import { PATTERN_RANGE, WAVES_ACROSS, wavePattern } from './wave-pattern.js';

/** The waves are one pattern at this many sizes. The first few move the surface, and the rest only tilt it. */
export const OCTAVES = 8;
const SWELL_OCTAVES = 4;
/** Each octave's length as a share of the last. No simple fraction, so that their repeats never line up. */
const SHRINK = 0.463;
/** How far each runs off the wind, in radians. */
const VEER = [0, 0.42, -0.5, 0.23, -0.8, 0.7, -0.3, 1.1];
const GRAVITY = 9.81;
/** Makes crests narrower than troughs. */
const SHARPNESS = 1.8;
/** How much a wave gathers the shorter ones on its crest. */
const GATHER = 1.6;
/** The mean share of a wave's slope that lies along its octave's direction. */
const ALONG = 0.88;

export interface WaveSettings {
  /** Of the longest waves. */
  readonly length: number;
  /** The height of the highest crests. */
  readonly amplitude: number;
  /** The slopes of the long and the short waves, as standard deviations for each octave. */
  readonly swellSlope?: number;
  readonly rippleSlope: number;
  /** The direction in which they run, as an angle from +x towards +z. */
  readonly heading: number;
}

const octaves = Array<number>(8 * OCTAVES).fill(0);

/**
 * The eight numbers of each octave at a time, as `WAVES_GLSL` reads them, in an array that the next call reuses.
 * Groups of waves move at half the speed of their
 * crests, so the pattern slides at that speed and its phase turns for the rest. Time enters only here, in doubles.
 */
export function describeOctaves(settings: WaveSettings, time: number): readonly number[] {
  const { length, amplitude, rippleSlope, heading } = settings;
  const { swellSlope = (amplitude / 3.5) * ((2 * Math.PI) / length) } = settings;
  for (let i = 0; i < OCTAVES; i++) {
    const waveNumber = (2 * Math.PI) / (length * SHRINK ** i);
    const repeats = waveNumber / (2 * Math.PI * WAVES_ACROSS);
    const phase = -0.5 * Math.sqrt(GRAVITY * waveNumber) * time;
    const at = 8 * i;
    octaves[at] = repeats * Math.cos(heading + VEER[i]);
    octaves[at + 1] = repeats * Math.sin(heading + VEER[i]);
    octaves[at + 2] = (phase / (2 * Math.PI * WAVES_ACROSS)) % 1;
    octaves[at + 3] = 0.37 * i;
    octaves[at + 4] = Math.cos(phase);
    octaves[at + 5] = Math.sin(phase);
    octaves[at + 6] = i < SWELL_OCTAVES ? swellSlope : rippleSlope;
    octaves[at + 7] = waveNumber;
  }
  return octaves;
}

/** The same waves, for a space whose origin is at `x`, `z` of theirs. */
export function shiftOctaves(octaves: ArrayLike<number>, x: number, z: number): ArrayLike<number> {
  if (x === 0 && z === 0) return octaves;
  const shifted = Array.from(octaves);
  for (let at = 0; at < shifted.length; at += 8) {
    shifted[at + 2] = (octaves[at + 2] + x * octaves[at] + z * octaves[at + 1]) % 1;
    shifted[at + 3] = (octaves[at + 3] + z * octaves[at] - x * octaves[at + 1]) % 1;
  }
  return shifted;
}

/** The height that `Waves_at` gives in the shader, with nothing blurred. */
export function waveHeight(octaves: readonly number[], x: number, z: number): number {
  let height = 0;
  let [atX, atZ] = [x, z];
  for (let i = 0; i < SWELL_OCTAVES; i++) {
    const [alongX, alongZ, u, v, cosine, sine, slope, waveNumber] = octaves.slice(8 * i, 8 * i + 8);
    const [a, b] = wavePattern().heightAt(atX * alongX + atZ * alongZ + u, atZ * alongX - atX * alongZ + v);
    const [rise, lag] = [a * cosine - b * sine, a * sine + b * cosine];
    height += (slope * (rise + 0.5 * SHARPNESS * slope * (rise * rise - lag * lag))) / waveNumber;
    const shift = (GATHER * slope * lag) / waveNumber / Math.hypot(alongX, alongZ);
    atX += shift * alongX;
    atZ += shift * alongZ;
  }
  return height;
}

/** Unrolls the loop, because a uniform block is far cheaper to read at constant indices. */
function addOctaves(first: number, end: number, weights: string): string {
  const add = (i: number): string =>
    `Waves_add(octaves[${2 * i}], octaves[${2 * i + 1}], blur, ${weights}, at, waves);`;
  return Array.from({ length: end - first }, (_, i) => add(first + i)).join('\n');
}

/** Needs `WATER_BLOCK`. */
export const WAVES_GLSL: string = /* glsl */ `
uniform sampler2D m_WavePattern;
const int SWELL_OCTAVES = ${SWELL_OCTAVES};
const int ALL_OCTAVES = ${OCTAVES};

struct Waves {
  float height;
  vec2 slope;
  float steepness; // Positive on sharp crests, which is where they break.
  float variance;  // Of the slopes that were too fine to show,
  float shown;     // and of the others.
};

// Adds one octave, and moves the place as its crests gather the shorter waves.
void Waves_add(vec4 place, vec4 motion, float blur, float strength, float steepening, inout vec2 at, inout Waves waves) {
  float sharp = clamp(1.5 - blur * motion.w * (1.0 / 2.4), 0.0, 1.0);
  if (sharp > 0.0) {
    float slope = motion.z * strength * sharp * sharp * (3.0 - 2.0 * sharp);
    vec2 uv = vec2(dot(at, place.xy), at.y * place.x - at.x * place.y) + place.zw;
    vec4 pattern = ${2 * PATTERN_RANGE}.0 * textureLod(m_WavePattern, uv, 0.0) - ${PATTERN_RANGE}.0;
    vec2 turned = pattern.xz * motion.x - pattern.yw * motion.y;
    float rise = turned.x, lag = dot(pattern.xy, motion.yx);
    float size = 1.0 / motion.w, peaking = ${SHARPNESS} * slope;
    vec2 along = place.xy * (${2 * Math.PI * WAVES_ACROSS} * size * slope);
    waves.shown += slope * slope;
    waves.height += slope * size * (rise + 0.5 * peaking * (rise * rise - lag * lag));
    waves.slope += (1.0 + 2.0 * peaking * rise) * (turned.y * vec2(-along.y, along.x) - ${ALONG} * lag * along);
    waves.steepness += steepening * slope * rise;
    at += along * (${GATHER} * lag * size);
  }
}

// Waves much shorter than 'blur' are left out. 'gust' scales the ripples.
Waves Waves_at(vec2 at, float blur, int count, float gust) {
  Waves waves = Waves(0.0, vec2(0.0), 0.0, 0.0, 0.0);
  ${addOctaves(0, SWELL_OCTAVES, '1.0, 1.0')}
  if (count > SWELL_OCTAVES) {
    ${addOctaves(SWELL_OCTAVES, OCTAVES, 'gust, 0.0')}
  }
  vec2 slopes = vec2(octaves[1].z, gust * octaves[2 * SWELL_OCTAVES + 1].z);
  waves.variance = max(dot(slopes * slopes, vec2(SWELL_OCTAVES, ALL_OCTAVES - SWELL_OCTAVES)) - waves.shown, 0.0);
  return waves;
}`;
