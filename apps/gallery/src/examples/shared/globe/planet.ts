import { Geometry, Material, MaterialDef, Mesh, Node, Quad } from '@engine/core';
import { AIR, LAND, PLACES, RADIUS } from './planet-glsl.js';

const SPOKES = 80;
/** Each ring of the ground is wider than the last by this share, up to a gap of so many metres. */
const GROWTH = 0.09;
const WIDEST_GAP = 400_000;

const VIEW = /* glsl */ `
uniform mat4 g_ProjectionMatrix;
uniform vec2 g_Resolution;
// The angle that a pixel covers.
float pixel = 2.0 / (g_ProjectionMatrix[1][1] * g_Resolution.y);`;

const GROUND = MaterialDef.define({
  name: 'Planet',
  vertex: /* glsl */ `${PLACES}${LAND}
    uniform mat4 g_WorldMatrix, g_WorldViewProjectionMatrix;
    in vec3 inPosition;
    out vec3 position, seaLevel;
    void main() {
      vec3 up = upAt(inPosition);
      float height = landAt(onMap(up), 0.5 * ${GROWTH} * length(inPosition) + 0.1).height;
      vec4 raised = vec4(inPosition + up * max(height, 0.0), 1.0);
      seaLevel = inPosition;
      position = (g_WorldMatrix * raised).xyz;
      gl_Position = g_WorldViewProjectionMatrix * raised;
    }`,
  fragment: /* glsl */ `#import "Common/ShaderLib/Lights.glsllib"
    ${PLACES}${LAND}${AIR}${VIEW}
    in vec3 position, seaLevel;
    out vec4 color;
    const vec3 POLE = vec3(0.0, 0.64, -0.77);

    // Fields and their hedges, the lane and the path to the door, and the grass itself.
    vec3 farmed(vec3 wild, vec2 map, float blur, float share) {
      vec2 plot = mat2(0.9, 0.43, -0.43, 0.9) * (map + 35.0 * hills(map / 420.0 + 3.5).yz) / vec2(190.0, 130.0);
      plot.x += 0.5 * chance(floor(plot.yy)).x;
      vec2 crop = chance(floor(plot)), edge = 0.5 - abs(fract(plot) - 0.5);
      vec3 field = mix(vec3(0.075, 0.15, 0.03), vec3(0.3, 0.25, 0.08), smoothstep(0.1, 1.0, crop.x)) * (1.0 + 0.25 * crop.y);
      field = mix(field, vec3(0.02, 0.05, 0.015), smoothstep(3.0 + blur, 3.0 - blur, 150.0 * min(edge.x, edge.y)) * 3.0 / (3.0 + blur));
      float range = length(map);
      vec3 paint = mix(wild, field, share * smoothstep(260.0, 60.0, blur));
      paint = mix(paint, vec3(0.085, 0.165, 0.03), smoothstep(150.0, 110.0, range));
      if (blur > 8.0) return paint;
      vec3 tufts = hills(map * 9.0) * smoothstep(0.08, 0.02, blur) + hills(map * 1.3) * smoothstep(0.6, 0.15, blur);
      paint *= 1.0 + 0.5 * tufts.x + 0.45 * hills(map / 11.0).x * smoothstep(5.0, 1.5, blur);
      float lane = abs(map.y - 12.0 - map.x * map.x / 400.0) - 2.2 + 0.3 * tufts.x;
      return mix(paint, vec3(0.36, 0.3, 0.22) * (1.0 + 0.25 * tufts.x), smoothstep(blur + 0.1, -blur - 0.1, lane) * smoothstep(8.0, 3.0, blur));
    }

    void main() {
      vec3 ray = position - g_CameraPosition, up = upAt(seaLevel);
      float range = length(ray);
      ray /= range;
      float blur = pixel * range / sqrt(abs(dot(ray, up)) + 0.02);
      vec2 map = onMap(up);
      Land land = landAt(map, blur);

      float weather = hills(map / 2.7e6 + 9.5).x + 0.25 * land.patches, steep = length(land.slope);
      float latitude = abs(dot(up, POLE));
      float dry = smoothstep(0.52, 0.34, latitude + 0.35 * weather) * smoothstep(0.02, 0.22, latitude + 0.3 * weather);
      float leaves = blur < 15.0 ? hills(map / 24.0).x * smoothstep(15.0, 5.0, blur) : 0.0;
      float wooded = smoothstep(0.0, 0.03 + 0.02 * sqrt(min(blur, 900.0)), 0.2 * leaves + land.patches + min(land.height / 2500.0, 0.25) - 0.1);
      vec3 albedo = mix(vec3(0.1, 0.17, 0.04), vec3(0.03, 0.075, 0.025) * (1.0 + 1.2 * leaves), wooded);
      if (blur < 260.0) albedo = farmed(albedo, map, blur, (1.0 - wooded) * smoothstep(1.5, 2.5, land.height));
      albedo = mix(albedo, vec3(0.5, 0.35, 0.17) * (1.0 + 0.6 * land.patches), dry);
      float above = land.height - land.inland;
      albedo = mix(albedo, vec3(0.2, 0.17, 0.14), smoothstep(900.0, 1400.0, above + 700.0 * steep));
      float ice = smoothstep(0.9, 0.915, latitude + 0.07 * weather + 0.02 * step(0.0, land.height));
      albedo = mix(albedo, vec3(0.85), max(ice, smoothstep(1450.0, 1600.0, above + 250.0 * (land.patches - steep))));
      albedo = mix(vec3(0.6, 0.5, 0.33), albedo, smoothstep(0.5, 1.2, land.height + 0.02 * blur));

      // From far off, slopes are made steeper than they are, or the land would look flat.
      vec3 east = normalize(cross(up, vec3(0.0, 0.0, 1.0)));
      vec2 slope = land.slope * (1.0 + min(blur / 1500.0, 22.0));
      float shore = blur * steep + 0.02, wet = smoothstep(shore, -shore, land.height) * (1.0 - ice);
      vec3 normal = normalize(up - (1.0 - wet) * (slope.x * east + slope.y * cross(east, up)));
      float shallows = exp(min(land.height, 0.0) / (6.0 + 2.2 * pow(min(blur, 3e4), 0.45)));
      albedo = mix(albedo, mix(vec3(0.003, 0.022, 0.075), vec3(0.03, 0.24, 0.26), shallows), wet);

      vec3 sun = sunlightAt(up, 0.0), light = vec3(0.17, 0.22, 0.32) * sun.r * (0.4 + max(dot(up, TO_SUN), 0.0));
      LightWalk walk = Lights_at(position, normal);
      IncomingLight each;
      while (Lights_next(walk, each)) light += each.color * max(dot(normal, each.direction), 0.0) * (walk.directional ? sun : vec3(1.0));
      light = albedo * (light + 0.012);
      float glint = pow(max(dot(reflect(ray, up), TO_SUN), 0.0), 60.0), sheen = pow(1.0 - abs(dot(ray, up)), 6.0);
      light += wet * sun * (0.3 * glint + sheen * vec3(0.2, 0.32, 0.5));
      // Towns light the coasts at night.
      float towns = smoothstep(0.12, 0.45, -land.patches) * smoothstep(1100.0, 0.0, land.inland) * (1.0 - wet) * (1.0 - ice);
      light += vec3(0.8, 0.42, 0.12) * towns * smoothstep(0.02, -0.1, dot(up, TO_SUN));
      color = develop(throughAir(light, placeOf(g_CameraPosition), ray, range, pixel));
    }`,
});

const SKY = MaterialDef.define({
  name: 'Sky and stars',
  renderState: { depthWrite: false },
  vertex: /* glsl */ `
    uniform mat4 g_ProjectionMatrix, g_ViewMatrixInverse;
    in vec2 inPosition;
    out vec3 way;
    void main() {
      gl_Position = vec4(2.0 * inPosition - 1.0, 1.0, 1.0);
      way = mat3(g_ViewMatrixInverse) * vec3(gl_Position.xy / vec2(g_ProjectionMatrix[0][0], g_ProjectionMatrix[1][1]), -1.0);
    }`,
  fragment: /* glsl */ `${PLACES}${AIR}${VIEW}
    in vec3 way;
    out vec4 color;

    float starsAlong(vec3 ray) {
      vec3 size = abs(ray);
      vec3 face = size.x > max(size.y, size.z) ? ray.yzx : size.y > size.z ? ray.zxy : ray;
      vec2 at = 28.0 * face.xy / abs(face.z), cell = floor(at) + 99.0 * sign(face.z);
      float away = length(fract(at) - 0.5 - 0.33 * chance(cell)) / (28.0 * max(pixel, 0.0009));
      return pow(0.5 + 0.5 * chance(cell + 777.0).x, 9.0) * exp(-1.6 * away * away) * 0.6;
    }

    void main() {
      vec3 ray = normalize(way), eye = placeOf(g_CameraPosition);
      float fromSun = distance(ray, TO_SUN);
      vec3 light = vec3(1.0, 0.92, 0.8) * (9.0 * smoothstep(0.012, 0.009, fromSun) + 0.25 * exp(-22.0 * fromSun));
      light += starsAlong(ray) * smoothstep(4e4, 2e5, eye.y);
      // What is below the horizon shows only where the ground's flat triangles cut its curve.
      vec2 ground = crossings(eye, ray, 0.0);
      color = develop(throughAir(ground.x > 0.0 ? vec3(0.0) : light, eye, ray, ground.x > 0.0 ? ground.x : 1e9, pixel));
    }`,
});

/**
 * A sphere made of rings around the village, which are 16 m apart there and 400 km on the far side. A mesh holds
 * floats, so its vertices are measured from the village, and the geometry's translation, a double, does the rest.
 */
function createRings(): Mesh {
  const positions: number[] = [];
  const indices: number[] = [];
  for (let way = 0, ring = 0; way < Math.PI * RADIUS; way += Math.min(16 + GROWTH * way, WIDEST_GAP), ring++) {
    const [out, drop] = [RADIUS * Math.sin(way / RADIUS), 2 * RADIUS * Math.sin(way / RADIUS / 2) ** 2];
    for (let spoke = 0; spoke < SPOKES; spoke++) {
      const turn = (2 * Math.PI * spoke) / SPOKES;
      positions.push(out * Math.cos(turn), -drop, out * Math.sin(turn));
      const [here, next] = [ring * SPOKES + spoke, ring * SPOKES + ((spoke + 1) % SPOKES)];
      if (ring > 0) indices.push(here - SPOKES, next, here, here - SPOKES, next - SPOKES, next);
    }
  }
  return new Mesh().setBuffer('Position', 3, positions).setIndices(indices);
}

export function createPlanet(): Node {
  const ground = new Geometry('ground', createRings(), new Material(GROUND)).move(0, RADIUS, 0);
  ground.shadowMode = 'Receive';
  const sky = new Geometry('sky', new Quad(1, 1), new Material(SKY));
  sky.queueBucket = 'Sky';
  const planet = new Node('planet').attachChild(ground).attachChild(sky);
  // Both are shaped by their shaders.
  planet.cullHint = 'Never';
  return planet;
}
