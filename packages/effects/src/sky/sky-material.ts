import { Material, MaterialDef } from '@engine/core';
import { EARTH, HAZE_FORWARD } from './air.js';
import { cloudNoise } from './cloud-noise.js';
import { BLOCKS, Block, CLOUDS, COLUMNS, ROWS } from './sky-table.js';

/** The kilometres after which the clouds repeat. */
export const CLOUD_PERIOD = 240;

const fragment = (): string => /* glsl */ `
uniform sampler2D m_Table;
uniform sampler2D m_Noise;
uniform vec3 m_ToSun;
uniform vec3 m_ToMoon;
uniform vec3 m_SunDisc;
uniform vec3 m_Skylight;
uniform vec3 m_Ground;
uniform float m_Night;
uniform float m_Brightness;
uniform float m_CloudCover;
uniform float m_CloudDrift;
uniform float m_Discs;

in vec3 direction;
out vec4 color;

const float PI = 3.1415927;
// Twice the real one, which looks too small on a screen.
const float DISC_RADIUS = 0.0095;

vec4 table(vec2 at, int block) {
  vec2 texel = at * vec2(${COLUMNS - 1}, ${ROWS - 1}) + 0.5 + vec2(0, ${ROWS} * block);
  return textureLod(m_Table, texel / vec2(${COLUMNS}, ${ROWS * BLOCKS}), 0.0);
}

float lobe(float cosine, float g) {
  return (1.0 - g * g) / (4.0 * PI * pow(1.0 + g * g - 2.0 * g * cosine, 1.5));
}

float disc(float angle, float pixel) {
  return clamp((DISC_RADIUS - angle) / pixel + 0.5, 0.0, 1.0);
}

// At most one star in each cell of a grid on a cube, a pixel or so wide.
vec3 stars(vec3 view, float pixel) {
  const float CELLS = 36.0;
  vec3 size = abs(view);
  vec3 onCube = view / max(size.x, max(size.y, size.z)) * (CELLS - 0.5);
  uvec3 bits = uvec3(floor(onCube) + CELLS) * uvec3(0x2c1b3c6du, 0x297a2d39u, 0x632be5abu);
  bits = (bits.x ^ bits.y ^ bits.z) * uvec3(0x85ebca6bu, 0xc2b2ae35u, 0x9e3779b1u);
  vec3 random = vec3(((bits ^ (bits >> 15)) * 0x27d4eb2fu) >> 16) / 65536.0;
  vec3 star = normalize(floor(onCube) + 0.3 + 0.4 * random);
  float width = max(0.6 * pixel, 0.0005);
  float away = distance(star, view) / width;
  float strength = 0.03 / (fract(37.0 * random.x + 91.0 * random.y) + 0.01) - 0.06;
  return mix(vec3(1.0, 0.85, 0.7), vec3(0.7, 0.85, 1.0), random.z) * max(strength, 0.0) * exp(-away * away) * 0.0006 / width;
}

// How far above the threshold of cloud the air is, at a place in kilometres.
float billows(vec2 place, float weather) {
  return texture(m_Noise, place / ${CLOUD_PERIOD / 10}.0).r + weather;
}

// Premultiplied. The layer is flat, and looks thick because it is darker where more cloud lies towards the sun.
vec4 clouds(vec3 view, vec2 at, float toSun, vec3 behind) {
  float along = ${EARTH}.0 * max(view.y, 0.0);
  vec2 place = view.xz * (sqrt(along * along + ${(CLOUDS * (2 * EARTH + CLOUDS)).toFixed(1)}) - along);
  place.x -= m_CloudDrift;
  float weather = 0.7 * texture(m_Noise, place.yx / ${CLOUD_PERIOD / 2}.0).r - 1.2 + 0.72 * m_CloudCover;
  float wisps = texture(m_Noise, place / ${CLOUD_PERIOD / 60}.0).r - 0.5;
  float depth = max(billows(place, weather) + 0.2 * wisps, 0.0);
  vec2 sunwards = m_ToSun.xz / (0.4 + abs(m_ToSun.y));
  float shade = max(billows(place + 0.12 * sunwards, weather) + 0.1 * wisps, 0.0) + max(billows(place + 0.4 * sunwards, weather), 0.0);
  float cover = (1.0 - exp(-depth * depth * 130.0)) * smoothstep(0.0, 0.04, view.y) * min(20.0 * m_CloudCover, 1.0);

  vec4 sun = table(at, ${Block.Cloud});
  float through = exp(-5.0 * shade);
  vec3 lit = sun.rgb * (0.03 / (1.0 + 4.0 * depth) + 0.13 * through + 0.4 * lobe(toSun, 0.7) * through * exp(-7.0 * depth));
  vec3 around = m_Skylight * (0.45 + 0.55 * exp(-5.0 * depth));
  return vec4(lit + mix(behind, around, sun.a), 1.0) * cover;
}

void main() {
  vec3 view = normalize(direction);
  float pixel = max(length(dFdx(view)), length(dFdy(view))) + 1e-6;
  // Below the horizon, the ground fades into the haze that lies on it.
  vec3 above = normalize(vec3(view.x, max(view.y, 1e-5), view.z));
  float turn = dot(above.xz, m_ToSun.xz) / max(length(above.xz) * length(m_ToSun.xz), 1e-6);
  vec2 at = vec2(acos(clamp(turn, -1.0, 1.0)) / PI, sqrt(asin(min(above.y, 1.0)) * 2.0 / PI));
  float toSun = dot(above, m_ToSun);
  vec3 light = table(at, ${Block.Gas}).rgb * 3.0 / (16.0 * PI) * (1.0 + toSun * toSun)
    + table(at, ${Block.Haze}).rgb * lobe(toSun, ${HAZE_FORWARD})
    + table(at, ${Block.Glow}).rgb;
  float moonGlare = lobe(dot(above, m_ToMoon), 0.85);
  light += m_Night * (mix(vec3(0.025, 0.036, 0.062), vec3(0.006, 0.012, 0.033), sqrt(above.y)) + vec3(0.006, 0.008, 0.012) * moonGlare);

  float fromSun = distance(view, m_ToSun);
  vec3 beyond = m_SunDisc * disc(fromSun, pixel) * (1.0 - 0.5 * min(fromSun * fromSun / (DISC_RADIUS * DISC_RADIUS), 1.0));
  if (m_Night > 0.0) {
    vec3 moon = vec3(2.0, 2.0, 1.85) * disc(distance(view, m_ToMoon), pixel);
    beyond += m_Night * (moon + m_Night * stars(view, pixel)) * smoothstep(0.0, 0.15, view.y);
  }
  vec4 cloud = m_CloudCover > 0.0 ? clouds(view, at, toSun, light) : vec4(0.0);
  float open = 1.0 - cloud.a;
  light = light * open + cloud.rgb + beyond * m_Discs * open * open * clamp(view.y / pixel + 0.5, 0.0, 1.0);
  light = mix(m_Ground, light, exp(14.0 * min(view.y, 0.0))) * m_Brightness;
#ifndef SRGB
  light = pow(light, vec3(1.0 / 2.2));
#endif
  color = vec4(light, 1.0);
}`;

let definition: MaterialDef | undefined;

export function createSkyMaterial(): Material {
  definition ??= MaterialDef.define({
    name: 'PhysicalSky',
    parameters: {
      NormalScale: 'Vector3',
      Table: 'Texture2D',
      Noise: 'Texture2D',
      ToSun: 'Vector3',
      ToMoon: 'Vector3',
      SunDisc: 'Vector3',
      Skylight: 'Vector3',
      Ground: 'Vector3',
      Night: 'Float',
      Brightness: 'Float',
      CloudCover: 'Float',
      CloudDrift: 'Float',
      Discs: 'Float',
    },
    defaults: { NormalScale: [-1, -1, -1] },
    linear: ['Table', 'Noise'],
    vertex: '#import "Common/MatDefs/Misc/Sky.vert"',
    fragment: fragment(),
    renderState: { depthWrite: false, faceCull: 'Off' },
  });
  return new Material(definition).set('Noise', cloudNoise());
}
