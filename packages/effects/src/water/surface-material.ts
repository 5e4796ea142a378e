import { MaterialDef } from '@engine/core';
import { SHARED_GLSL, SHARED_PARAMETERS } from './shared-glsl.js';
import { SURFACE_VERTEX } from './surface-vertex.js';

// A planar reflection is correct only for flat water, so the ray that a wave reflects is traced through it.
const REFLECTION = /* glsl */ `
uniform sampler2D m_Mirror;
uniform sampler2D m_MirrorDepth;

vec3 inMirror(vec4 clip) {
  return 0.5 + 0.5 * clip.xyz / max(clip.w, 1e-6);
}

// The things that a ray from the surface meets, times their cover, and how far away they are.
vec4 thingsAlong(vec3 ray, float range, out float reach) {
  vec4 from = toMirror * vec4(position, 1.0);
  vec4 along = toMirror * vec4(ray, 0.0);
#ifdef FLAT
  const int STEPS = 1;
#else
  const int STEPS = 3;
#endif
  float travelled = 0.3 + 0.03 * range;
  float least = -travelled;
  // Two rows of the way back from the mirror's picture give a point's distance along the ray.
  vec4 distances = vec4(ray, -dot(position, ray)) * fromMirror, scales = vec4(0.0, 0.0, 0.0, 1.0) * fromMirror;
  vec3 at;
  bool solid;
  for (int i = 0;; i++) {
    at = inMirror(i < STEPS ? from + along * travelled : along);
    float depth = textureLod(m_MirrorDepth, at.xy, 0.0).r;
    vec4 point = vec4(2.0 * vec3(at.xy, depth) - 1.0, 1.0);
    bool meets = depth < 1.0 && (at.z > depth || i == STEPS);
    reach = meets ? dot(distances, point) / dot(scales, point) : ENDLESS;
    // The ray passes behind anything that is nearer than its last step.
    solid = meets && reach > least;
    least = 0.5 * travelled;
    travelled *= 5.0;
    if (solid || i == STEPS) break;
  }
  if (solid) at = inMirror(from + along * max(reach, 0.0));
  vec4 things = textureLod(m_Mirror, at.xy, 0.0);
  // A material that does not blend may leave any alpha.
  if (solid && things.a < 0.25 && things.rgb != vec3(0.0)) {
    if (textureLod(m_MirrorDepth, at.xy, 0.0).r < 1.0) things.a = 1.0;
  }
  things.a = min(things.a, 1.0);
  vec2 outside = abs(at.xy - 0.5) - 0.5;
  return things * (solid || reach >= ENDLESS ? 1.0 - smoothstep(0.0, 0.15, max(outside.x, outside.y)) : 0.0);
}

vec4 skyAlong(vec3 ray, float spread) {
  float level = log2(max(spread * float(textureSize(m_Sky, 0).x), 1.0));
  // A sun in the sky would glint a second time, in blocks.
  return min(textureLod(m_Sky, mat3(fromWater) * ray, level), 12.0);
}`;

const BED = /* glsl */ `
struct Bed {
  vec2 uv;
  vec3 point;
  bool isSky;
};

Bed bedAt(vec2 uv, float depth) {
  return Bed(uv, unproject(uv, depth), depth >= 1.0);
}

vec4 colorOf(Bed bed) {
  return texelFetch(m_Texture, ivec2(bed.uv * g_Resolution), 0);
}

Bed bedBehind() {
  vec2 uv = gl_FragCoord.xy * g_ResolutionInverse;
  float depth = depthAt(uv);
#ifdef MULTISAMPLED
  // On an edge, a pixel's one depth may be that of the thing in front. A neighbour then stands in.
  if (depth < gl_FragCoord.z) {
    vec2 middle = gl_FragCoord.xy;
    for (int i = 0;; i++) {
      vec2 beside = clamp(middle + 2.0 * vec2(i & 1, i >> 1) - 1.0, vec2(0.5), g_Resolution - 0.5) * g_ResolutionInverse;
      float other = depthAt(beside);
      if (other > depth) uv = beside;
      depth = max(depth, other);
      if (i == 3 || depth >= 1.0) break;
    }
  }
#endif
  return bedAt(uv, depth);
}

// What is seen where the waves bend the view by 'shift', unless that is in front of the water.
Bed bedShifted(Bed bed, vec2 shift) {
#ifdef REFRACTION
  vec4 bend = g_ViewProjectionMatrix * vec4(fromWater[0].xyz * shift.x + fromWater[2].xyz * shift.y, 0.0) * gl_FragCoord.w;
  vec2 here = 2.0 * gl_FragCoord.xy * g_ResolutionInverse - 1.0;
  vec2 uv = bed.uv + clamp(0.5 * ((here + bend.xy) / max(1.0 + bend.w, 1e-6) - here), -0.05, 0.05);
  // A whole texel, or filtering would draw in the edge of what stands in front.
  uv = (clamp(floor(uv * g_Resolution), vec2(0.0), g_Resolution - 1.0) + 0.5) * g_ResolutionInverse;
  float depth = depthAt(uv);
  if (depth > gl_FragCoord.z) bed = bedAt(uv, depth);
#endif
  return bed;
}`;

const FOAM = /* glsl */ `
float foamAt(Waves waves, float depth, float blur, float noise) {
  // Lines of surf follow the depth, and run towards the shore.
  float shore = 1.0 - smoothstep(foamExistence.x, foamExistence.y + 1e-4, depth);
  float surf = fract(2.2 * sqrt(depth / max(foamExistence.y, 1e-4)) + beat + 1.4 * noise);
  surf = smoothstep(0.0, 0.06, surf) * (1.0 - surf) * (1.0 - surf);
  float edge = smoothstep(foamExistence.x + 1e-4, 0.0, depth);
  float crest = smoothstep(0.0, 0.6 * amplitude + 1e-4, waves.height - foamExistence.z) * smoothstep(0.05, 0.4, waves.steepness);
  float amount = 2.0 * foamIntensity * max(shore * (0.22 + 0.6 * surf) + 0.36 * edge * edge, 0.75 * crest);
  if (amount < 0.01) return 0.0;
  vec2 at = position.xz - 0.25 * waves.slope;
  vec3 coarse = detailAt(at, 0.19, drift, 0.7 * blur);
  float lace = 0.55 * coarse.r + 0.45 * detailAt(at.yx, 0.53, -2.0 * drift, 0.7 * blur).r;
  float softness = foamSoftness + min(0.3 * blur, 0.2);
  float thickness = lace + (0.35 + 0.7 * coarse.b) * amount - 0.74;
  // Thin foam is a veil, through which its lace shows.
  return smoothstep(-softness, softness, thickness) * min(0.55 + 1.3 * max(thickness, 0.0), 1.0) * min(4.0 * amount, 1.0);
}`;

const MAIN = /* glsl */ `
float fresnel(float cosine) {
  float grazing = 1.0 - clamp(cosine, 0.0, 1.0);
  return mix(reflectance, 1.0, grazing * grazing * grazing * grazing * grazing);
}

// GGX, times pi and the cosine, as a light of 1 makes white.
float highlight(vec3 normal, vec3 toEye, vec3 toLight, float spread) {
  vec3 halfway = normalize(toEye + toLight);
  float nh = dot(normal, halfway), nl = max(dot(normal, toLight), 0.0), nv = max(dot(normal, toEye), 0.02);
  float peak = nh * nh * (spread - 1.0) + 1.0;
  float seen = 0.5 / mix(2.0 * nl * nv, nl + nv, sqrt(spread));
  return min(spread / (peak * peak) * seen * nl * fresnel(dot(halfway, toEye)), 40.0);
}

// A low eye sees mostly the sides of waves that face it, and none that lean away far enough to reflect downwards.
vec3 visibleNormal(Waves waves, vec3 toEye, float scale) {
  float level = max(length(toEye.xz), 1e-3);
  float rise = abs(toEye.y) / level;
  float spread = scale * sqrt(0.6 * waves.variance + 0.2 * waves.shown);
  vec2 tilt = -scale * waves.slope;
  float towards = dot(tilt, toEye.xz) / level;
  float margin = towards + spread * spread / (rise + 0.9 * spread + 1e-6) + 0.45 * rise;
  float seen = 0.5 * (margin + sqrt(margin * margin + 0.5 * spread * spread)) - 0.45 * rise;
  return normalize(vec3(tilt + (seen - towards) * toEye.xz / level, 1.0).xzy);
}

vec4 fromAbove(Waves waves, vec3 toEye, float range, float blur, float noise) {
  vec3 normal = normalize(vec3(-waves.slope, 1.0).xzy);
  vec3 facet = visibleNormal(waves, toEye, 1.0);
  float mirrored = fresnel(dot(facet, toEye));

  Bed bed = bedBehind();
  Bed straight = bed;
  float soundings = bed.isSky ? ENDLESS : max(position.y - bed.point.y, 0.0);
  // A low ray may meet a shallow rock that is far from here.
  float offshore = bed.isSky ? ENDLESS : max(soundings, 0.1 * distance(position, bed.point));
  float wetness = smoothstep(0.0, max(shoreWidth, shorePixels * pixelSize(range)), offshore);
  bed = bedShifted(bed, -waves.slope * refraction * min(soundings, 1.5));
  float depth = bed.isSky ? ENDLESS : max(position.y - bed.point.y, 0.0);
  float path = bed.isSky ? ENDLESS : distance(position, bed.point);

  vec3 world = (fromWater * vec4(position, 1.0)).xyz;
  vec3 up = fromWater[1].xyz;
  vec3 downwards = ambient, onFoam = ambient, glow = vec3(0.0), glints = vec3(0.0);
  float spread = roughness * roughness + 0.8 * waves.variance;
  LightWalk walk = Lights_at(world, up);
  IncomingLight light;
  for (;;) {
    if (Lights_step(walk, light)) {
      vec3 toLight = mat3(toWater) * light.direction;
      vec3 above = light.color * step(0.0, toLight.y);
      downwards += above * toLight.y;
      onFoam += above * max(0.7 * dot(normal, toLight) + 0.3, 0.0);
      glints += above * highlight(normal, toEye, toLight, min(spread, 1.0));
      // A crest shines where the light comes through it from behind.
      float behind = max(-dot(toLight.xz, toEye.xz), 0.0);
      glow += light.color * (behind * behind * behind);
    }
    if (Lights_done(walk)) break;
  }
  float thin = smoothstep(-0.3, 1.2, waves.height / (amplitude + 0.2)) * max(dot(normal.xz, toEye.xz) + 0.1, 0.0);

  vec3 through = exp(-3.0 * depth / extinction - murk * path);
  vec3 under = colorOf(bed).rgb * through;
#ifdef CAUSTICS
  if (through.b > 0.01) under *= causticsAt(vec3(bed.point.x, -depth, bed.point.z), blur);
#endif
  under += (1.0 - exp(-murk * path - depth / extinction.g)) * (bodyColor(depth) * downwards + shallowColor * glow * thin);

  vec3 toSky = reflect(-toEye, facet);
  float reach;
#ifndef FLAT
  facet = visibleNormal(waves, toEye, reflectionBend);
#endif
  vec4 things = thingsAlong(reflect(-toEye, facet), range, reach);
  vec4 above = things;
  if (things.a < 1.0) above += skyAlong(toSky, 0.4 * sqrt(waves.variance)) * (1.0 - things.a);

  vec4 water = mix(vec4(under, 1.0), above, mirrored);
#ifdef GLINTS
  water.rgb += glints * (1.0 - things.a);
#endif
#ifdef FOAM
  water = mix(water, vec4(0.85 * onFoam, 1.0), foamAt(waves, offshore, blur, noise));
#endif
  if (wetness < 1.0) water = mix(colorOf(straight), water, wetness);
  return water;
}

// Light from the air comes in within 49 degrees of the normal. Beyond that the surface is a perfect mirror.
vec4 fromBelow(Waves waves, vec3 toEye, float range) {
  vec3 normal = -normalize(vec3(-waves.slope, 1.0).xzy);
  vec3 escape = refract(-toEye, normal, 1.333);
  float mirrored = fresnel(-dot(escape, normal));

  Bed bed = bedShifted(bedBehind(), waves.slope * refraction * 2.0);
  vec4 air = bed.isSky && mirrored < 1.0 ? skyAlong(escape, sqrt(waves.variance)) : colorOf(bed);
  vec3 ray = reflect(-toEye, normal);
  float reach;
  vec4 things = thingsAlong(vec3(ray.x, -abs(ray.y), ray.z), range, reach);
  vec3 left = things.a * exp(-max(reach, 0.0) * (4.0 / fogDistance + 1.5 / extinction));
  vec3 below = things.rgb * left + lightFromAbove() * bodyColor(0.5 * abs(ray.y) * extinction.g) * (1.0 - left.g);
  return mix(air, vec4(below, 1.0), mirrored);
}

void main() {
#ifdef BOUNDED
  if (!isInArea(position.xz)) discard;
#endif
  vec3 world = (fromWater * vec4(position, 1.0)).xyz;
  vec3 toEye = mat3(toWater) * Lights_toViewer(world);
  float range = distance(world, g_CameraPosition);
  // Between the width and the length of the pixel's footprint: a little aliasing reads as glitter.
  float blur = pixelSize(range) * pow(max(abs(toEye.y), 0.004), -0.8);
  float noise = detailAt(position.xz, 0.013, drift, blur).b;
#ifdef RIPPLES
  Waves waves = Waves_at(position.xz, blur, ALL_OCTAVES, 0.35 + 1.3 * noise);
#else
  Waves waves = Waves_at(position.xz, blur, SWELL_OCTAVES, 0.0);
#endif
#if !defined(SEEN_FROM_BELOW)
  color = fromAbove(waves, toEye, range, blur, noise);
#elif defined(FLAT)
  color = fromBelow(waves, toEye, range);
#else
  color = gl_FrontFacing ? fromAbove(waves, toEye, range, blur, noise) : fromBelow(waves, toEye, range);
#endif
  // Where the sky is the page, the page is what the water reflects.
  color = showsPage > 0.0 ? vec4(color.rgb / max(color.a, 1e-3), color.a) : vec4(color.rgb, 1.0);
}`;

/** Draws the surface over the opaque scene, from copies of that scene and of its mirror image. */
export const SURFACE: MaterialDef = /* @__PURE__ */ MaterialDef.define({
  name: 'WaterSurface',
  parameters: {
    ...SHARED_PARAMETERS,
    Mirror: 'Texture2D',
    MirrorDepth: 'Texture2D',
    Flat: 'Boolean',
    Bounded: 'Boolean',
    SeenFromBelow: 'Boolean',
    Multisampled: 'Boolean',
    Foam: 'Boolean',
    Ripples: 'Boolean',
    Refraction: 'Boolean',
    Caustics: 'Boolean',
    Glints: 'Boolean',
  },
  linear: ['WavePattern', 'Detail'],
  defines: {
    FLAT: 'Flat',
    BOUNDED: 'Bounded',
    SEEN_FROM_BELOW: 'SeenFromBelow',
    MULTISAMPLED: 'Multisampled',
    FOAM: 'Foam',
    RIPPLES: 'Ripples',
    REFRACTION: 'Refraction',
    CAUSTICS: 'Caustics',
    GLINTS: 'Glints',
  },
  renderState: { faceCull: 'Off' },
  vertex: SURFACE_VERTEX,
  fragment: /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
    ${SHARED_GLSL}
    uniform mat4 g_ViewProjectionMatrix;
    uniform vec3 g_CameraPosition;
    uniform vec2 g_ResolutionInverse;
    in vec3 position, ambient;
    out vec4 color;
    ${REFLECTION}${BED}${FOAM}${MAIN}`,
});
