import { Box, Geometry, Material, MaterialDef, type Texture } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';

export const TO_SUN: ReadonlyVec3 = vec3.normalize([0, 0, 0], [-0.36, 0.085, -1]);

/** The clear sky of a sunset, which is also the colour of the haze. */
export const CLEAR_SKY: string = /* glsl */ `
const vec3 TO_SUN = vec3(${[...TO_SUN]});

vec3 clearSky(vec3 direction) {
  float up = max(direction.y, 0.0);
  float sunward = 0.5 + 0.5 * dot(direction, TO_SUN);
  vec3 horizon = mix(vec3(0.42, 0.26, 0.3), vec3(1.25, 0.42, 0.1), pow(sunward, 9.0));
  vec3 middle = mix(vec3(0.24, 0.3, 0.46), vec3(0.72, 0.56, 0.42), pow(sunward, 12.0));
  vec3 light = mix(vec3(0.05, 0.13, 0.32), middle, exp(-9.0 * up * up - 1.5 * up));
  light = mix(light, horizon, exp(-9.0 * up));
  return light + vec3(1.0, 0.5, 0.14) * (0.6 * pow(sunward, 160.0) + 1.6 * pow(sunward, 1800.0));
}`;

const SKY = MaterialDef.define({
  name: 'SunsetSky',
  parameters: { Noise: 'Texture2D' },
  linear: ['Noise'],
  renderState: { depthWrite: false, faceCull: 'Off' },
  vertex: /* glsl */ `
    uniform mat4 g_ViewMatrix, g_ProjectionMatrix;
    in vec3 inPosition;
    out vec3 direction;
    void main() {
      direction = inPosition;
      gl_Position = g_ProjectionMatrix * (g_ViewMatrix * vec4(inPosition, 0.0));
      gl_Position.z = 0.0;
    }`,
  fragment: /* glsl */ `${CLEAR_SKY}
    uniform sampler2D m_Noise;
    in vec3 direction;
    out vec4 color;

    float cloudAt(vec2 at) {
      vec3 broad = textureLod(m_Noise, at, 0.0).rgb;
      float fine = textureLod(m_Noise, mat2(4.4, 2.7, -2.7, 4.4) * at + 0.05 * broad.gb, 0.0).r;
      return 0.7 * broad.r + 0.3 * fine - 0.51;
    }

    void main() {
      vec3 ray = normalize(direction);
      float sunward = 0.5 + 0.5 * dot(ray, TO_SUN);
      vec3 clear = clearSky(ray);
      vec3 light = clear + vec3(30.0, 17.0, 6.0) * smoothstep(0.99995, 0.999975, sunward);

      // A cloud is lit where it thins out towards the sun.
      vec2 at = vec2(0.06, 0.085) * ray.xz / (abs(ray.y) + 0.09) + vec2(0.31, 0.12);
      float cloud = cloudAt(at);
      float lit = smoothstep(-0.03, 0.07, cloud - cloudAt(at + 0.006 * TO_SUN.xz) - 0.2 * cloud);
      vec3 glow = mix(vec3(0.85, 0.3, 0.26), vec3(2.1, 0.85, 0.26), pow(sunward, 16.0));
      vec3 shade = mix(vec3(0.1, 0.095, 0.17), 0.5 * clear, 0.45);
      float cover = smoothstep(0.0, 0.11, cloud) * smoothstep(0.02, 0.16, ray.y);
      color = vec4(mix(light, mix(shade, glow, lit), 0.92 * cover), 1.0);
    }`,
});

export function createSky(noise: Texture): Geometry {
  const sky = new Geometry('sky', new Box(1, 1, 1), new Material(SKY).set('Noise', noise));
  sky.queueBucket = 'Sky';
  sky.cullHint = 'Never';
  return sky;
}
