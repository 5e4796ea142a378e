import { SOFT_EDGES } from './soft-edges.js';

const library = /* glsl */ `// Reads the shadow maps of the viewport's shadow renderers, for Lights.glsllib.
#ifdef HAS_ShadowMaps
struct Shadows_Light {
  float id;        // Negative at the end of the list.
  float intensity;
  float thickness; // Of the soft edge, in texels.
  int kind;        // 0 has cascades, 1 is a spot light and 2 a point light.
  int firstTile;
  int tiles;
  vec2 fade;       // The depth in the view at which shadows end, and the inverse of the length over which they fade.
  vec3 halfWidth;  // Of a light that is a rectangle, as is halfHeight.
  float radius;    // Of a light that is a ball. For the sun, at a distance of 1.
  vec3 halfHeight;
  float widest;    // How far a soft edge may reach in a map's clip space. It is 0 for a light of no size.
};

struct Shadows_Tile {
  mat4 viewProjection;
  vec4 area;       // The corner and the side as shares of the layer, and the layer.
  vec2 texel;      // A texel's side: in the world at a w of 1, and in clip space.
  float depthScale; // What a unit of clip depth is in the world: a length, or under perspective an inverse length.
};

uniform sampler2DArrayShadow g_ShadowMaps;
layout(std140) uniform g_Shadows { Shadows_Light Shadows_lights[16]; };
// On Windows, an array of 50 or more takes seconds to compile unless it has a block to itself.
layout(std140) uniform g_ShadowTiles { Shadows_Tile Shadows_tiles[96]; };
uniform vec3 g_CameraPosition;
uniform vec3 g_CameraDirection;

// How a point moves in the map as it moves along a direction in the world.
vec3 Shadows_drift(mat4 viewProjection, vec3 at, vec3 direction) {
  vec4 clip = viewProjection * vec4(direction, 0.0);
  return clip.xyz - at * clip.w;
}

// Whether a point in a map's clip space is lit, blended among four texels.
float Shadows_compare(Shadows_Tile tile, vec3 at) {
  at = at * 0.5 + 0.5;
  return textureGrad(g_ShadowMaps, vec4(tile.area.xy + at.xy * tile.area.z, tile.area.w, min(at.z, 1.0)), vec2(0.0), vec2(0.0));
}

${SOFT_EDGES}

// A square of samples around a point, weighted by a tent. They reach 'last' steps to each side.
float Shadows_square(Shadows_Tile tile, vec3 at, vec2 slope, float last, float spacing) {
  float edge = 1.0 - 0.5 * tile.texel.y;
  vec2 sum = vec2(0.0);
  for (vec2 steps = vec2(-last);;) {
    vec2 weights = last + 1.0 - abs(steps);
    vec2 offset = steps * spacing;
    vec3 tap = vec3(clamp(at.xy + offset, -edge, edge), at.z + dot(slope, offset));
    sum += vec2(Shadows_compare(tile, tap), 1.0) * (weights.x * weights.y);
    steps = steps.x < last ? vec2(steps.x + 1.0, steps.y) : vec2(-last, steps.y + 1.0);
    if (!(steps.y <= last)) break;
  }
  return sum.x / sum.y;
}

// Most points are far from an edge. Samples that each lie evenly among four texels find that out, and are far fewer.
float Shadows_blur(Shadows_Tile tile, vec3 at, vec2 slope, float thickness) {
  float texel = tile.texel.y, count = ceil(thickness), lit = 0.5;
  if (count > 2.0) {
    float pairs = floor(0.5 * count), reach = 0.5 * (thickness - 1.0);
    vec2 shift = (pairs + 0.5 - reach - fract((at.xy + 1.0) / texel - 0.5 - reach)) * texel;
    lit = Shadows_square(tile, at + vec3(shift, dot(slope, shift)), slope, 0.5 * pairs, 2.0 * texel);
  }
  if (abs(lit - 0.5) < 0.4995) {
    lit = Shadows_square(tile, at, slope, 0.5 * (count - 1.0), texel * (thickness - 1.0) / max(count - 1.0, 1.0));
  }
  return lit;
}

// 'clip' is the point in the map's clip space.
float Shadows_filter(Shadows_Light light, Shadows_Tile tile, vec4 clip, vec3 normal, vec3 toLight) {
  float thickness = light.thickness;
  // A texel holds one depth for all of its area, so the point is lifted off its surface by more than that is off.
  float side = tile.texel.x * clip.w;
  float cosine = dot(normal, toLight);
  vec3 lift = normal * (sqrt(max(1.0 - cosine * cosine, 0.0)) * (1.0 + 0.15 * thickness)) + toLight * 0.75;
  clip += tile.viewProjection * vec4(lift * side, 0.0);
  vec3 at = clip.xyz / clip.w;
#ifdef SHADOWS_ONE_SAMPLE
  return Shadows_compare(tile, at);
#else

  // Samples follow the plane of the surface, so that a wide edge needs no more lift than a sharp one.
  vec3 level = cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0));
  vec3 leaning = normal + toLight * max(0.15 - cosine, 0.0);
  vec3 across = cross(leaning, level);
  vec3 plane = cross(Shadows_drift(tile.viewProjection, at, across), Shadows_drift(tile.viewProjection, at, cross(leaning, across)));
  vec2 slope = plane.z == 0.0 ? vec2(0.0) : -plane.xy / plane.z;
#ifdef SHADOWS_SOFTEN
  if (light.widest > 0.0) return Shadows_soften(light, tile, at, slope, toLight);
#endif
  return Shadows_blur(tile, at, slope, thickness);
#endif
}

// How far a map answers for a point in its clip space. Near its border, a cascade gives way to the next.
float Shadows_cover(Shadows_Light light, Shadows_Tile tile, vec4 clip) {
  float margin = 1.0 - max(abs(clip.x), abs(clip.y)) / clip.w;
  float share = light.kind == 0 ? clamp(12.0 * (margin - tile.texel.y * (light.thickness + 2.0)), 0.0, 1.0) : step(0.0, margin);
  return abs(clip.z) < clip.w ? share : 0.0;
}

// Cascades are tried from the finest.
float Shadows_through(Shadows_Light light, vec3 position, vec3 normal, vec3 toLight) {
  int next = light.firstTile;
  int end = next + light.tiles;
  if (light.kind == 2) {
    vec3 size = abs(toLight);
    ivec3 faces = ivec3(0, 2, 4) + ivec3(greaterThan(toLight, vec3(0.0)));
    next += size.x >= max(size.y, size.z) ? faces.x : size.y >= size.z ? faces.y : faces.z;
    end = next + 1;
  }
  float lit = 0.0;
  float left = 1.0;
  for (;;) {
    // The search reads only what it needs of each map, and is over before any is filtered.
    Shadows_Tile tile;
    vec4 clip;
    float share;
    for (;;) {
      tile.viewProjection = Shadows_tiles[next].viewProjection;
      tile.texel = Shadows_tiles[next].texel;
      clip = tile.viewProjection * vec4(position, 1.0);
      share = Shadows_cover(light, tile, clip);
      if (++next >= end || share > 0.0) break;
    }
    if (share > 0.0) {
      tile.area = Shadows_tiles[next - 1].area;
      tile.depthScale = Shadows_tiles[next - 1].depthScale;
      lit += left * share * Shadows_filter(light, tile, clip, normal, toLight);
      left *= 1.0 - share;
    }
    if (next >= end || left <= 0.0) break;
  }
  return lit + left;
}

// The shadows of the light with this id. If it has none, their intensity is 0.
Shadows_Light Shadows_find(float id) {
  int index = -1;
  float found;
  for (;;) {
    found = Shadows_lights[++index].id;
    if (found == id || found < 0.0 || index == 15) break;
  }
  Shadows_Light light = Shadows_lights[index];
  light.intensity *= float(found == id);
  return light;
}

float Shadows_strength(Shadows_Light light, vec3 position) {
  float depth = dot(position - g_CameraPosition, g_CameraDirection);
  return light.intensity * clamp((light.fade.x - depth) * light.fade.y, 0.0, 1.0);
}

// The share of the light with this id that reaches a point.
float Shadows_of(float id, vec3 position, vec3 normal, vec3 toLight) {
  Shadows_Light light = Shadows_find(id);
  float strength = Shadows_strength(light, position);
  float lit = 0.0;
  // A surface that faces away is in its own shadow. Without a normal, it is taken to face the light.
  if (strength > 0.0 && dot(normal, toLight) >= -0.2) {
    lit = Shadows_through(light, position, normal == vec3(0.0) ? toLight : normal, toLight);
  }
  return mix(1.0, lit, strength);
}
#endif`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/Shadows.glsllib': library };
