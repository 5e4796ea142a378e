import { MaterialDef } from '@engine/core';

/** Sand where it is low and level, grass where it is high, and rock elsewhere. `Bare` is all rock, and `Paint` one colour. */
export const GROUND = MaterialDef.define({
  name: 'Coast',
  parameters: { Noise: 'Texture2D', Paint: 'Color', Bare: 'Boolean' },
  linear: ['Noise'],
  vertex: /* glsl */ `
    uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix;
    uniform mat3 g_WorldNormalMatrix;
    in vec3 inPosition, inNormal;
    out vec3 position, normal;
    void main() {
      position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
      normal = g_WorldNormalMatrix * inNormal;
      gl_Position = g_ViewProjectionMatrix * vec4(position, 1.0);
    }`,
  fragment: /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
    uniform sampler2D m_Noise;
    uniform vec4 m_Paint;
    uniform bool m_Bare;
    uniform vec3 g_CameraPosition;
    uniform mat4 g_ProjectionMatrix;
    uniform vec2 g_Resolution;
    in vec3 position, normal;
    out vec4 color;

    // The noise and its slope, thrown on from three sides.
    vec4 relief(vec3 at, vec3 weights, float blur) {
      float level = log2(max(256.0 * blur, 1.0));
      vec3 x = textureLod(m_Noise, at.zy, level).rgb - 0.5;
      vec3 y = textureLod(m_Noise, at.xz, level).rgb - 0.5;
      vec3 z = textureLod(m_Noise, at.xy, level).rgb - 0.5;
      return weights.x * vec4(0.0, x.b, x.g, x.r) + weights.y * vec4(y.g, 0.0, y.b, y.r) + weights.z * vec4(z.g, z.b, 0.0, z.r);
    }

    void main() {
      vec3 ray = position - g_CameraPosition;
      float range = length(ray);
      ray /= range;
      vec3 smoothNormal = normalize(gl_FrontFacing ? normal : -normal);
      vec3 facing = smoothNormal;
      vec3 weights = facing * facing * facing * facing;
      weights /= weights.x + weights.y + weights.z;
      float blur = 3.0 * range / (g_ProjectionMatrix[1][1] * g_Resolution.y);
      vec4 broad = relief(position * vec3(0.025, 0.06, 0.025), weights, 0.025 * blur);
      vec4 fine = relief(position * vec3(0.13, 0.3, 0.13), weights, 0.11 * blur);
      vec4 grain = relief(position * 0.6, weights, 0.35 * blur);

      float sand = m_Bare ? 0.0 : smoothstep(0.9, 0.97, facing.y) * smoothstep(2.2, 1.4, position.y);
      float grass = smoothstep(0.62, 0.8, facing.y + 0.5 * broad.w + 0.6 * fine.w) * smoothstep(3.0, 6.0, position.y);
      vec3 albedo = mix(vec3(0.13, 0.1, 0.085), vec3(0.36, 0.26, 0.18), smoothstep(-0.3, 0.3, 0.6 * broad.w + fine.w + grain.w));
      // Cracks follow a contour of the noise.
      albedo *= 0.55 + 0.45 * smoothstep(0.0, 0.05, abs(broad.w + 0.35 * fine.w));
      albedo = mix(albedo, vec3(0.11, 0.115, 0.035) * (1.0 + 2.5 * fine.w), grass);
      albedo = mix(albedo, vec3(0.46, 0.36, 0.27) * (1.0 + 0.2 * fine.w + 0.4 * grain.w * (1.0 - 0.7 * smoothstep(0.6, 0.3, position.y))), sand);
      float wet = smoothstep(0.62, 0.3, position.y + 0.25 * broad.w + 0.1 * fine.w) * smoothstep(-0.5, 0.0, position.y);
      albedo *= 1.0 - mix(0.45, 0.62, sand) * wet;
      vec3 bumps = (1.3 * broad.xyz + 1.5 * fine.xyz + 1.3 * grain.xyz) * (1.0 - 0.6 * grass);
      float ripples = sin(13.0 * dot(position.xz, vec2(0.8, 0.6)) + 22.0 * fine.w) * smoothstep(0.09, 0.02, blur);
      bumps = mix(bumps, (0.1 * fine.xyz + 0.12 * grain.xyz + vec3(0.035, 0.0, 0.025) * ripples) * (1.0 - 0.92 * wet), sand);
      if (m_Paint.a > 0.0) albedo = m_Paint.rgb;
      else facing = normalize(facing - bumps);

      vec3 light = Lights_irradiance(position, facing);
      LightWalk walk = Lights_at(position, smoothNormal);
      IncomingLight sun;
      // Paint lets light through, as a sail does.
      if (Lights_next(walk, sun)) light += 1.25 * sun.color * max(dot(facing, sun.direction), m_Paint.a * 0.25);
      float sheen = wet * (0.02 + 0.7 * pow(1.0 - abs(dot(ray, facing)), 5.0)) * mix(0.15, 0.6, sand);
      // The sky that wet ground reflects also stands in for the haze, which matters only far away.
      float haze = 1.0 - exp(-range / 2500.0);
      vec3 sky = Lights_radiance(position, sheen > haze ? reflect(ray, facing) : normalize(vec3(ray.x, 0.2, ray.z)), 0.15);
      color = vec4(mix(albedo * light, sky, max(sheen, haze)), 1.0);
    }`,
});
