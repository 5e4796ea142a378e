import { type ReadonlyVec3, vec3 } from 'gl-matrix';

/** In metres. The planet's centre is the origin of the world, and the village is on top. */
export const RADIUS = 6_371_000;
/** How high the village green lies above the sea. */
export const GREEN_HEIGHT = 12;
export const TO_SUN: ReadonlyVec3 = vec3.normalize([0, 0, 0], [-0.66, 0.52, 0.54]);

/** What all of the planet's shaders know. Their places are measured from the sea under the village. */
export const PLACES = /* glsl */ `
uniform vec3 g_WorldOrigin, g_CameraPosition;
const float RADIUS = ${RADIUS}.0, GREEN_HEIGHT = ${GREEN_HEIGHT}.0;
const vec3 TO_SUN = vec3(${Array.from(TO_SUN)});

// The two large numbers go first, for their difference is exact.
vec3 placeOf(vec3 position) { return position + (g_WorldOrigin - vec3(0.0, RADIUS, 0.0)); }
vec3 upAt(vec3 place) { return normalize(place + vec3(0.0, RADIUS, 0.0)); }
// A flat map that keeps shapes, in metres near the village.
vec2 onMap(vec3 up) { return 2.0 * RADIUS * up.xz / (1.001 + up.y); }

vec2 chance(vec2 cell) {
  uvec2 bits = uvec2(ivec2(cell) + 4096) * uvec2(0x9e3779b1u, 0x85ebca6bu);
  uint mixed = (bits.x ^ bits.y) * 0xc2b2ae35u;
  mixed = (mixed ^ mixed >> 15) * 0x27d4eb2fu;
  return vec2(uvec2(mixed >> 20, mixed >> 8) & 4095u) / 2047.5 - 1.0;
}

// Hills from about -0.5 to 0.5, and their slope. They are 0 at the village, so a coast passes it at every scale.
vec3 hills(vec2 at) {
  vec2 cell = floor(at), f = at - cell;
  vec2 ease = f * f * f * (f * (6.0 * f - 15.0) + 10.0), rate = 30.0 * f * f * (1.0 - f) * (1.0 - f);
  vec2 a = chance(cell), b = chance(cell + vec2(1, 0)), c = chance(cell + vec2(0, 1)), d = chance(cell + 1.0);
  vec4 at4 = vec4(dot(a, f), dot(b, f - vec2(1, 0)), dot(c, f - vec2(0, 1)), dot(d, f - 1.0));
  vec2 rows = mix(at4.xz, at4.yw, ease.x);
  vec2 bend = rate * vec2(mix(at4.y - at4.x, at4.w - at4.z, ease.y), rows.y - rows.x);
  return vec3(mix(rows.x, rows.y, ease.y), mix(mix(a, b, ease.x), mix(c, d, ease.x), ease.y) + bend);
}

// As film would, this rolls bright light off towards white.
vec4 develop(vec3 light) { return vec4(pow(1.0 - exp(-1.9 * light), vec3(1.2)), 1.0); }
`;

/** The shape of the land. What is much smaller than `blur` is left out. */
export const LAND = /* glsl */ `
struct Land { float height; vec2 slope; float inland; float patches; };

Land landAt(vec2 map, float blur) {
  float range = length(map);
  if (range < 130.0) return Land(GREEN_HEIGHT, vec2(0.0), GREEN_HEIGHT, 0.0);
  vec3 plain = vec3(0.0), ridges = vec3(0.0);
  float patches = 0.0, size = 6e6, rise = 9000.0;
  mat2 turn = mat2(-0.96, -0.28, 0.28, -0.96);
  for (int i = 0; i < 15 && size > 2.0 * blur; i++) {
    vec3 hill = hills(turn * map / size + float(i * 7)) * smoothstep(2.0, 4.0, size / blur);
    hill.yz = hill.yz * turn / size;
    plain += rise * hill;
    float crest = sqrt(hill.x * hill.x + 0.004), lift = 0.3 * size / (1.0 + size * size / 1.2e8);
    ridges += lift * vec3(0.34 - crest, -hill.x / crest * hill.yz) * smoothstep(2.0, 4.0, size / blur);
    if (i > 1) patches = 0.86 * patches + (i % 2 == 0 ? hill.x : -hill.x);
    turn *= mat2(0.8, 0.6, -0.6, 0.8);
    size *= 0.45;
    rise *= 0.585;
  }
  // Mountains come in chains, and one of them is in sight of the village.
  float chain = smoothstep(0.1, 0.0, abs(hills(map / 9e5 + 0.01).x) + 0.03 * patches);
  float rugged = (0.12 + 1.1 * chain) * smoothstep(10.0, 170.0, plain.x) * smoothstep(1500.0, 7000.0, range);
  vec3 land = plain + rugged * max(ridges, vec3(0.0, -9.0, -9.0));
  // The village stands on a low headland, with a level top.
  float headland = smoothstep(420.0, 130.0, range);
  land = mix(land, vec3(GREEN_HEIGHT, 0.0, 0.0), headland);
  return Land(land.x, land.yz, mix(plain.x, land.x, headland), patches * (1.0 - headland));
}`;

/** Gives `throughAir`, which puts the clouds and the haze between the camera and what it sees. */
export const AIR = /* glsl */ `
const float THINNING = 12000.0, TOP = 120000.0, CLOUD_HEIGHT = 5000.0;
const vec3 SCATTERING = vec3(3.2e-6, 7.4e-6, 17e-6);

// Where a ray enters and leaves a shell at some height. The radius is never squared, which a float could not bear.
vec2 crossings(vec3 eye, vec3 ray, float height) {
  float middle = dot(eye, ray) + RADIUS * ray.y;
  float root = middle * middle - (dot(eye, eye) - height * height + 2.0 * RADIUS * (eye.y - height));
  return root > 0.0 ? -middle + vec2(-1.0, 1.0) * sqrt(root) : vec2(-1.0);
}

vec3 sunlightAt(vec3 up, float height) {
  float sine = dot(up, TO_SUN);
  float air = THINNING * exp(-height / THINNING) / (max(sine, 0.0) + 0.07);
  return exp(-0.75 * SCATTERING * air) * smoothstep(-0.09, 0.05, sine);
}

// How much cloud there is, and how much of the sun its side gets.
vec2 cloudAt(vec2 map, float blur) {
  float size = 2.2e6, weight = 1.0;
  vec2 at = map + 2.4e5 * hills(map / 1.9e6 + 31.3).zy * vec2(1.0, -1.0);
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 8 && size > 2.0 * blur; i++) {
    sum += weight * hills(at / size + 17.5 * float(i + 1)) * smoothstep(2.0, 4.0, size / blur);
    size *= 0.42;
    weight *= 0.72;
  }
  // It is a fine day in the village.
  float cover = smoothstep(0.04, 0.5, sum.x - 0.7 * smoothstep(5e5, 0.0, length(map)));
  return vec2(cover, 0.92 - 0.09 * dot(sum.yz, TO_SUN.xz));
}

vec3 throughAir(vec3 light, vec3 eye, vec3 ray, float range, float pixel) {
  vec2 deck = crossings(eye, ray, CLOUD_HEIGHT);
  if (deck.x > 0.0 && deck.x < range) {
    vec3 up = upAt(eye + deck.x * ray);
    vec2 cloud = cloudAt(onMap(up), pixel * deck.x / sqrt(abs(dot(up, ray)) + 0.02));
    vec3 white = sunlightAt(up, CLOUD_HEIGHT) * (0.12 + 1.25 * max(dot(up, TO_SUN), 0.0)) * cloud.y;
    light = mix(light, white + vec3(0.004, 0.006, 0.012), cloud.x);
  }
  vec2 span = clamp(crossings(eye, ray, TOP), 0.0, range);
  // The samples crowd where the air is thickest, which is where the ray comes nearest to the planet.
  float lowest = clamp(-dot(eye, ray) - RADIUS * ray.y, span.x, span.y), from = span.x;
  float toSun = dot(ray, TO_SUN), glare = 0.62 + 0.25 * toSun * toSun + 0.5 * pow(max(toSun, 0.0), 24.0);
  vec3 clear = vec3(1.0), haze = vec3(0.0);
  for (int i = -3; i <= 4; i++) {
    float to = mix(lowest, i < 0 ? span.x : span.y, float(i * i) / 16.0);
    vec3 place = eye + 0.5 * (from + to) * ray + vec3(0.0, RADIUS, 0.0);
    float height = max(length(place) - RADIUS, 0.0);
    vec3 passed = exp(-SCATTERING * exp(-height / THINNING) * (to - from));
    haze += clear * (1.0 - passed) * sunlightAt(normalize(place), height + 9000.0);
    clear *= passed;
    from = to;
  }
  // From the ground, the air looks deeper than it does from above.
  return light * clear + haze * glare * mix(0.62, 1.45, smoothstep(3e4, 0.0, eye.y));
}`;
