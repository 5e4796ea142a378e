const library = /* glsl */ `// Reads the pictures of light probes, for Lights.glsllib. A probe's layer holds an octahedral map for each of
// seven roughnesses, and then a table of the BRDF. The roughest map is also the irradiance.
const int PROBES_ROUGHEST = 6;
const int PROBES_TABLE = 7;
const vec2 PROBES_SIZE = vec2(768.0, 512.0);

// The corner and the side of a map, in texels. The side is odd, so that texels lie on the octahedron's edges and
// corners. Filtering across those would cut them off, and tilt the light of every wall that faces along an axis.
vec3 Probes_tile(int level) {
  int room = max(512 >> level, 32);
  return vec3(level == 0 ? 0 : 512 + 32 * max(level - 4, 0), max(512 - 2 * room, 0), room - 1);
}

float Probes_levelOf(float roughness) {
  return float(PROBES_ROUGHEST) * pow(clamp(roughness, 1e-6, 1.0), 0.8);
}

// Folds the lower half of an octahedron out over the corners of a square, or back.
vec2 Probes_fold(vec2 at) {
  return (1.0 - abs(at.yx)) * (step(0.0, at) * 2.0 - 1.0);
}

#ifdef HAS_ProbeMaps
uniform sampler2DArray g_ProbeMaps;
// The map of each layer, in x. A negative one ends the list.
layout(std140) uniform g_ProbeLayers { vec4 Probes_maps[32]; };

int Probes_layerOf(float map) {
  int layer = -1;
  float held;
  for (;;) {
    held = Probes_maps[++layer].x;
    if (held == map || held < 0.0 || layer == 31) break;
  }
  return held == map ? layer : -1;
}

// The centres of a tile's outer texels lie on the map's edges, so filtering never leaves the tile.
vec3 Probes_texel(int layer, int level, vec2 at) {
  vec3 tile = Probes_tile(level);
  return textureLod(g_ProbeMaps, vec3((tile.xy + 0.5 + at * (tile.z - 1.0)) / PROBES_SIZE, layer), 0.0).rgb;
}

vec2 Probes_place(vec3 direction) {
  vec2 at = direction.xz / max(dot(abs(direction), vec3(1.0)), 1e-20), folded = Probes_fold(at);
  return (direction.y < 0.0 ? folded : at) * 0.5 + 0.5;
}

vec3 Probes_read(int layer, vec3 direction, float level) {
  vec2 at = Probes_place(direction);
  int sharper = min(int(level), PROBES_ROUGHEST - 1);
  return mix(Probes_texel(layer, sharper, at), Probes_texel(layer, sharper + 1, at), level - float(sharper));
}

// Of light from all sides, GGX reflects x times its reflectance plus y.
vec2 Probes_response(float nv, float roughness) {
  return Probes_texel(0, PROBES_TABLE, clamp(vec2(sqrt(nv), roughness), 0.0, 1.0)).xy;
}

// How far along a ray the wall of a box or a sphere around the origin is.
float Probes_exit(vec3 from, vec3 along, vec3 extents, bool box) {
  vec3 exits = (extents - from * sign(along)) / max(abs(along), 1e-6);
  float ahead = dot(from, along);
  float toSphere = sqrt(max(ahead * ahead + extents.x * extents.x - dot(from, from), 0.0)) - ahead;
  return max(box ? min(exits.x, min(exits.y, exits.z)) : toSphere, 0.0);
}
#endif`;

export const files: Readonly<Record<string, string>> = { 'Common/ShaderLib/Probes.glsllib': library };
