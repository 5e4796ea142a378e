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
  parameters: { ...AIR_PARAMETERS, Forwardness: 'Float', Steps: 'Int', Sun: 'Vector4', SunColor: 'Vector3' },
  vertex: FULL_SCREEN_VERTEX,
  renderState: { depthTest: false, faceCull: 'Off' },
  fragment: /* glsl */ `
    #define SHADOWS_ONE_SAMPLE
    #import "Common/ShaderLib/Lights.glsllib"
    ${air}
    uniform float m_Forwardness;
    uniform int m_Steps;
    // The direction of one directional light, and its id. It is not among the lights of the walk.
    uniform vec4 m_Sun;
    uniform vec3 m_SunColor;
    in vec2 texCoord;
    out vec4 color;

    // Henyey and Greenstein's, times pi, as a light's colour asks.
    float phase(float cosine) {
      float g = m_Forwardness;
      float base = 1.0 + g * g - 2.0 * g * cosine;
      return (1.0 - g * g) / (4.0 * base * sqrt(base));
    }

    // Where a step ends. Steps grow with distance.
    float endOf(int step, float reach) {
      float share = float(step) / float(m_Steps);
      return reach * share * (0.4 + 0.6 * share);
    }

    // How much of the fog along the ray is in the sun's shadow. A ray leaves the cascades in order, so each is read once.
    float shadedAlong(FogRay ray, float reach, float offset) {
      float shaded = 0.0;
    #ifdef HAS_ShadowMaps
      Shadows_Light light = Shadows_find(m_Sun.w);
      int step = 1, next = light.firstTile, end = next + light.tiles;
      float from = 0.0, before = 1.0, left = 1.0;
      if (light.intensity > 0.0) for (;;) {
        Shadows_Tile tile = Shadows_tiles[next++];
        vec4 start = tile.viewProjection * vec4(ray.start, 1.0), way = tile.viewProjection * vec4(ray.way, 0.0);
        vec3 lift = mat3(tile.viewProjection) * m_Sun.xyz * (-0.75 * tile.texel.x);
        for (;;) {
          float to = endOf(step, reach), after = clearness(ray, to), range = mix(from, to, offset);
          vec4 clip = start + way * range;
          float cover = Shadows_cover(light, tile, clip);
          float weight = (before - after + 1e-7) * left * cover * Shadows_strength(light, ray.start + ray.way * range);
          if (weight > 0.0) shaded += weight * (1.0 - Shadows_compare(tile, clip.xyz + lift));
          bool isDone = cover >= 1.0 || next >= end;
          left = isDone ? 1.0 : left * (1.0 - cover);
          from = isDone ? to : from;
          before = isDone ? after : before;
          step += int(isDone);
          if (!isDone || step > m_Steps) break;
        }
        if (step > m_Steps) break;
      }
    #endif
      return shaded;
    }

    // The other lights may differ from step to step. One more, at the end of the shafts' reach, stands for all beyond.
    vec3 lampsAlong(FogRay ray, float reach, float offset, int steps) {
      vec3 sum = vec3(0.0);
      float from = 0.0, before = 1.0;
      for (int step = 1;; step++) {
        float to = step > m_Steps ? ray.range : endOf(step, reach), after = clearness(ray, to);
        LightWalk walk = Lights_at(ray.start + ray.way * (step > m_Steps ? reach : mix(from, to, offset)), vec3(0.0));
        walk.shadowed = step <= m_Steps;
        IncomingLight light;
        for (;;) {
          if (Lights_step(walk, light)) sum += light.color * ((before - after + 1e-7) * phase(dot(ray.way, light.direction)));
          if (Lights_done(walk)) break;
        }
        from = to;
        before = after;
        if (step >= steps) break;
      }
      return sum;
    }

    void main() {
      FogRay ray = rayAt(texCoord - 0.25 / vec2(textureSize(m_DepthTexture, 0)));
      ivec2 cell = ivec2(gl_FragCoord.xy) & 3;
      int mixed = cell.x ^ cell.y;
      float offset = (float((mixed & 1) * 8 + (cell.y & 1) * 4 + (mixed & 2) + (cell.y >> 1)) + 0.5) / 16.0;
      float reach = min(ray.range, m_Air.w);
      int steps = m_Steps + int(ray.range > reach);
      float whole = 1.0 - clearness(ray, ray.range) + 1e-7 * float(steps);
      vec3 sum = m_SunColor * (phase(-dot(ray.way, m_Sun.xyz)) * max(whole - shadedAlong(ray, reach, offset), 0.0));
      if (Lights_count() > 0) sum += lampsAlong(ray, reach, offset, steps);
      vec3 around = Lights_ambient();
    #ifdef HAS_ProbeMaps
      // Fog scatters mostly forwards, so it takes the colour of the sky behind it.
      vec3 behind = vec3(ray.way.x, max(ray.way.y, 0.0) + 0.3, ray.way.z);
      around += Lights_probes(ray.start + 0.5 * reach * ray.way, normalize(behind), Probes_levelOf(0.6), false);
    #endif
      color = vec4(min(sum / whole + around, 6e4), rankOf(ray.range));
    }`,
});

/** Averages the gathered light over a 4 × 4 tile, without crossing the edges of surfaces. */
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

/** Blends the fog over the picture. Its density is computed for each pixel, and only its lighting is upsampled. */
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
  defines: { MULTISAMPLED: 'Multisampled' },
  linear: ['Light'],
  vertex: FULL_SCREEN_VERTEX,
  fragment: /* glsl */ `
    ${air}
    uniform sampler2D m_Texture, m_Light;
    uniform vec4 m_Color;
    uniform bool m_CoversSky, m_Premultiplied;
    in vec2 texCoord;
    out vec4 color;

    vec4 weighted(vec2 texel, float rank) {
      vec4 light = texelFetch(m_Light, ivec2(texel), 0);
      float gap = max(abs(light.a - rank), 0.01);
      return vec4(light.rgb, 1.0) * (1.0 / (gap * gap * gap));
    }

    vec3 lightAt(vec2 uv, float rank) {
      vec2 size = vec2(textureSize(m_Light, 0));
      // The tile that was averaged lies three quarters of a texel down and to the left.
      vec2 place = uv * size + 0.25, far = fract(place) + 0.001, near = 1.002 - far;
      vec4 at = clamp(floor(place).xyxy + vec4(0.0, 0.0, 1.0, 1.0), vec4(0.0), size.xyxy - 1.0);
      vec4 sum = (weighted(at.xy, rank) * near.x + weighted(at.zy, rank) * far.x) * near.y
        + (weighted(at.xw, rank) * near.x + weighted(at.zw, rank) * far.x) * far.y;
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
    #ifdef MULTISAMPLED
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
    #endif
    }`,
});
