import { FULL_SCREEN_VERTEX, MaterialDef } from '@engine/core';

const AIR_PARAMETERS = { DepthTexture: 'Texture2D', Air: 'Vector4' } as const;

const air = /* glsl */ `
#import "Common/MatDefs/Post/SceneDepth.glsllib"
uniform mat4 g_ViewMatrixInverse;
// The density, the height at which it holds, the inverse of the falloff, and how far shafts reach.
uniform vec4 m_Air;

struct FogRay { vec3 start; vec3 way; float range; };

FogRay rayAt(vec2 uv) {
  vec2 size = vec2(textureSize(m_DepthTexture, 0));
  uv = (clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5) / size;
  vec4 near = g_ProjectionMatrixInverse * vec4(2.0 * uv - 1.0, -1.0, 1.0);
  near.xyz /= near.w;
  vec3 way = g_ProjectionMatrixInverse[2][3] == 0.0 ? vec3(0.0, 0.0, -1.0) : normalize(near.xyz);
  float range = SceneDepth_isSky(uv) ? 1e5 : distance(SceneDepth_viewPosition(uv), near.xyz);
  return FogRay((g_ViewMatrixInverse * vec4(near.xyz, 1.0)).xyz, mat3(g_ViewMatrixInverse) * way, range);
}

// The share of light that gets through the first part of a ray.
float clearness(FogRay ray, float range) {
  float start = (ray.start.y - m_Air.y) * m_Air.z;
  float climb = ray.way.y * range * m_Air.z;
  float mean = abs(climb) < 0.01 ? 1.0 - 0.5 * abs(climb) : (1.0 - exp(-abs(climb))) / abs(climb);
  return exp(-m_Air.x * range * mean * exp(min(-min(start, start + climb), 30.0)));
}

// A range from 0 to 1, to tell surfaces apart by.
float rankOf(float range) {
  return sqrt(range / (range + m_Air.w));
}`;

/** Finds the mean light in the fog along each ray, at half size. Each pixel of a 4 × 4 tile samples other places. */
export const GATHER = /* @__PURE__ */ MaterialDef.define({
  name: 'FogLight',
  parameters: { ...AIR_PARAMETERS, Forwardness: 'Float', Steps: 'Int' },
  vertex: FULL_SCREEN_VERTEX,
  renderState: { depthTest: false, faceCull: 'Off' },
  fragment: /* glsl */ `
    #define SHADOWS_ONE_SAMPLE
    #import "Common/ShaderLib/Lights.glsllib"
    ${air}
    uniform float m_Forwardness;
    uniform int m_Steps;
    in vec2 texCoord;
    out vec4 color;

    // Henyey and Greenstein's, times pi, as a light's colour asks.
    float phase(float cosine) {
      float g = m_Forwardness;
      return (1.0 - g * g) / (4.0 * pow(1.0 + g * g - 2.0 * g * cosine, 1.5));
    }

    void main() {
      FogRay ray = rayAt(texCoord - 0.25 / vec2(textureSize(m_DepthTexture, 0)));
      ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
      int mixed = cell.x ^ cell.y;
      float offset = (float((mixed & 1) * 8 + (cell.y & 1) * 4 + (mixed & 2) + (cell.y >> 1)) + 0.5) / 16.0;
      float reach = min(ray.range, m_Air.w);
      vec4 sum = vec4(0.0);
      float from = 0.0, before = 1.0;
      // Steps grow with distance. One more, at the end of the shafts' reach, stands for all that lies beyond.
      for (int i = 1; i <= m_Steps + int(ray.range > reach); i++) {
        float share = float(i) / float(m_Steps);
        float to = i > m_Steps ? ray.range : reach * share * (0.4 + 0.6 * share);
        float after = clearness(ray, to);
        float weight = before - after + 1e-7;
        LightWalk walk = Lights_at(ray.start + ray.way * (i > m_Steps ? reach : mix(from, to, offset)), vec3(0.0));
        walk.shadowed = i <= m_Steps;
        IncomingLight light;
        while (Lights_next(walk, light)) {
          sum.rgb += light.color * (weight * phase(dot(ray.way, light.direction)));
          if (Lights_done(walk)) break;
        }
        sum.a += weight;
        from = to;
        before = after;
      }
      vec3 around = Lights_ambient();
    #ifdef HAS_ProbeMaps
      // Fog scatters mostly forwards, so it takes the colour of the sky behind it.
      vec3 behind = vec3(ray.way.x, max(ray.way.y, 0.0) + 0.3, ray.way.z);
      around += Lights_probes(ray.start + 0.5 * reach * ray.way, normalize(behind), Probes_levelOf(0.6), false);
    #endif
      color = vec4(min(sum.rgb / sum.a + around, 6e4), rankOf(ray.range));
    }`,
});

/** Averages a tile's worth of that light, without crossing the edges of surfaces. */
export const SMOOTH = /* @__PURE__ */ MaterialDef.define({
  name: 'FogSmooth',
  parameters: { Light: 'Texture2D' },
  linear: ['Light'],
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    uniform sampler2D m_Light;
    out vec4 color;

    void main() {
      ivec2 here = ivec2(gl_FragCoord.xy), last = textureSize(m_Light, 0) - 1;
      float rank = texelFetch(m_Light, here, 0).a;
      // At the border the tile is moved inwards, so that it stays whole.
      ivec2 corner = max(min(here - 2, last - 3), 0);
      vec4 sum = vec4(0.0);
      for (int i = 0; i < 16; i++) {
        vec4 light = texelFetch(m_Light, min(corner + ivec2(i & 3, i >> 2), last), 0);
        sum += vec4(light.rgb, 1.0) * (1.0 - smoothstep(0.02, 0.05, abs(light.a - rank)));
      }
      color = vec4(sum.rgb / sum.a, rank);
    }`,
});

/** Lays the fog over the picture. How much there is of it is exact for each pixel, and only its light is enlarged. */
export const VEIL = /* @__PURE__ */ MaterialDef.define({
  name: 'HeightFog',
  parameters: {
    ...AIR_PARAMETERS,
    Texture: 'Texture2D',
    Light: 'Texture2D',
    Color: 'Color',
    CoversSky: 'Boolean',
    Premultiplied: 'Boolean',
    Multisampled: 'Boolean',
  },
  linear: ['Light'],
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    ${air}
    uniform sampler2D m_Texture, m_Light;
    uniform vec4 m_Color;
    uniform bool m_CoversSky, m_Premultiplied, m_Multisampled;
    in vec2 texCoord;
    out vec4 color;

    vec3 lightAt(vec2 uv, float rank) {
      ivec2 size = textureSize(m_Light, 0);
      // The tile that was averaged lies three quarters of a texel down and to the left.
      vec2 place = uv * vec2(size) + 0.25;
      vec4 sum = vec4(0.0);
      for (int i = 0; i < 4; i++) {
        vec2 texel = floor(place) + vec2(i & 1, i >> 1);
        vec4 light = texelFetch(m_Light, clamp(ivec2(texel), ivec2(0), size - 1), 0);
        vec2 nearness = 1.001 - abs(texel - place);
        float gap = max(abs(light.a - rank), 0.01);
        sum += vec4(light.rgb, 1.0) * nearness.x * nearness.y / (gap * gap * gap);
      }
      return sum.rgb / sum.a;
    }

    vec4 veiled(vec4 behind, vec2 uv) {
      if (!m_CoversSky && SceneDepth_isSky(uv)) return behind;
      FogRay ray = rayAt(uv);
      vec4 fog = vec4(m_Color.rgb * lightAt(uv, rankOf(ray.range)), m_Premultiplied ? 1.0 : behind.a);
      return mix(fog, behind, clearness(ray, ray.range));
    }

    void main() {
      vec4 here = textureLod(m_Texture, texCoord, 0.0);
      color = veiled(here, texCoord);
      if (!m_Multisampled) return;
      // On a smoothed edge, a pixel has the colours of two surfaces but the depth of one. Its colour tells their shares.
      vec2 pixel = 1.0 / vec2(textureSize(m_Texture, 0)), across = vec2(0.0);
      float own = textureLod(m_DepthTexture, texCoord, 0.0).r, widest = 0.1 * (1.0 - own);
      for (int i = 0; i < 4; i++) {
        vec2 offset = pixel * (i < 2 ? vec2(2 * i - 1, 0) : vec2(0, 2 * i - 5));
        float gap = abs(textureLod(m_DepthTexture, texCoord + offset, 0.0).r - own);
        if (gap <= widest) continue;
        widest = gap;
        across = offset;
      }
      if (across == vec2(0.0)) return;
      vec4 mine = textureLod(m_Texture, texCoord - across, 0.0);
      vec4 other = textureLod(m_Texture, texCoord + across, 0.0);
      float share = clamp(dot(here - mine, other - mine) / (dot(other - mine, other - mine) + 1e-4), 0.0, 0.75);
      color = max(color + share * (veiled(other, texCoord + across) - veiled(other, texCoord)), 0.0);
    }`,
});
