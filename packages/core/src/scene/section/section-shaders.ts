import type { Section, SectionShaders } from '../spatial/section.js';
import type { Region } from './caps/half-space.js';

export const MAX_PLANES = 24;
/** A count, and three vectors for each plane. */
export const BLOCK_FLOATS = 4 + 12 * MAX_PLANES;

/*
 * A shader does not say where its vertex is in the world, but the projection can be undone. That gives the offset from
 * the camera, after skinning, instancing and whatever else the shader does, and as exact far from the origin as near it.
 */
const SIGHT = /* glsl */ `
vec3 sectionSight(vec3 offset) { return projectionMatrix[3][3] == 0.0 ? normalize(offset) : cameraDirection; }
#ifdef VERTEX_SHADER
// From the camera to the vertex along the world's axes, and the size of a pixel there.
vec4 sectionPlace() {
  vec3 offset = mat3(viewMatrixInverse) * (projectionMatrixInverse * gl_Position).xyz;
  return vec4(offset, 2.0 * gl_Position.w * resolutionInverse.y / abs(projectionMatrix[1][1]));
}
#endif
`;

const CUT = /* glsl */ `${SIGHT}
#ifdef VERTEX_SHADER
// Without centroid, multisampling would take it from outside a sliver, and leave specks of what is cut away.
centroid out vec4 sectionOffset;
void afterSection() { sectionOffset = sectionPlace(); }
#else
centroid in vec4 sectionOffset;
layout(std140) uniform m_SectionPlanes { vec4 sectionCount; vec4 sectionPlanes[${3 * MAX_PLANES}]; };
bool isCutAway = false;

void beforeSection() {
  vec3 offset = sectionOffset.xyz, right = dFdx(offset), above = dFdy(offset), sight = sectionSight(offset);
  float pixel = sectionOffset.w;
  bool inRegion = true;
  for (int at = 0; at < int(sectionCount.x); at += 3) {
    vec3 normal = sectionPlanes[at].xyz, point = sectionPlanes[at + 1].xyz;
#ifdef LARGE_WORLD
    point -= worldOrigin;
#endif
    // max keeps a device's compiler from adding the small part to the large one first.
    point = max(point - cameraPosition, -3e38) + sectionPlanes[at + 2].xyz;
    // A pixel stays if any of it does, or the background would show between a surface and its cap.
    float spread = 0.5 * (abs(dot(normal, right)) + abs(dot(normal, above)));
    float slack = clamp(spread, 0.02 * pixel, pixel / max(length(cross(normal, sight)), 0.1));
    inRegion = inRegion && dot(normal, offset - point) > slack;
    if (sectionPlanes[at].w > 0.0) {
      isCutAway = isCutAway || inRegion;
      inRegion = true;
    }
  }
  // Shading is spared only where the neighbours go too, for they need this fragment to choose mipmaps.
  float needed = float(!isCutAway);
  needed += abs(dFdx(needed));
  if (needed + abs(dFdy(needed)) == 0.0) discard;
}
#endif
`;

/*
 * A cap comes nearer along the line of sight, which changes only its depth. It then covers the fringe that the cut
 * surfaces keep, so the edge that shows is its own smooth one. Each layer comes a little nearer than the last.
 */
const LIFT = /* glsl */ `${SIGHT}
#ifdef VERTEX_SHADER
in vec4 inSectionCap;
void afterSection() {
  vec4 place = sectionPlace();
  vec3 sight = sectionSight(place.xyz);
  float facing = abs(dot(normalize(normals(mat3(world())) * inSectionCap.xyz), sight));
  float fringe = 1.5 * inversesqrt(max(1.0 - facing * facing, 0.3));
  float lift = (fringe + 0.1 * inSectionCap.w) * place.w / max(facing, 0.2);
  gl_Position -= projectionMatrix * vec4(mat3(viewMatrix) * sight * lift, 0.0);
  // Far away, that is less than depth can tell.
#ifndef LARGE_WORLD
  gl_Position.z -= 3e-7 * inSectionCap.w * gl_Position.w;
#endif
}
#endif
`;

const DISCARD = /* glsl */ `
#ifdef FRAGMENT_SHADER
void afterSection() { if (isCutAway) discard; }
#endif
`;

export const CUT_SHADERS: SectionShaders = { name: 'Cut', prelude: CUT, ending: DISCARD };
const CAP_SHADERS: SectionShaders = { name: 'Cap', prelude: LIFT };

/** Caps are made to fit, so nothing cuts them. One that came nearer to a light would shadow itself. */
export const CAP_SECTION: Section = {
  shadersFor: (technique: string | null) => (technique === 'PreShadow' ? undefined : CAP_SHADERS),
};

/** For each plane: its normal and whether it ends a region, a point on it, and that point's rounding error. */
export function packRegions(regions: readonly Region[]): Float32Array {
  const floats = regions.flatMap((region) =>
    region.flatMap(({ normal, point }, i) => [
      ...[...normal, Number(i === region.length - 1)],
      ...[...point, 0],
      ...[...point, 0].map((value) => value - Math.fround(value)),
    ]),
  );
  return Float32Array.from([floats.length / 4, 0, 0, 0, ...floats]);
}
