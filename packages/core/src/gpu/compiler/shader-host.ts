import type { ShaderHost } from '@engine/shader';
import { LargeCameraStruct } from '../../data/material/large-camera-struct.js';
import { CameraStruct, TimerStruct, worldParameterName } from '../../data/material/world-structs.js';
import { ENGINE_BLOCKS, type HostOptions } from './host-options.js';
import { LARGE_WORLD_MATRIX, REVERSED_DEPTH, REVERSED_PORTS } from './large-world-host.js';

// An instance's record holds its object's slot, its material's row, its lights' row, and the pass over those lights.
const OBJECTS = /* glsl */ `
layout(std430) readonly buffer g_EngineObjects { vec4 objectRows[]; };
layout(std430) readonly buffer g_EngineLights { vec4 lightRows[]; };
#ifdef VERTEX_SHADER
// A material's passes are separate programs, which must agree on depth.
invariant gl_Position;
in uvec4 inEngineInstance;
flat out uvec4 record;
void before() { record = inEngineInstance; }
#else
flat in uvec4 record;
#endif
#ifdef LARGE_WORLD
${LARGE_WORLD_MATRIX}
#else
mat4 world() {
  uint at = record.x * 3u;
  return transpose(mat4(objectRows[at], objectRows[at + 1u], objectRows[at + 2u], vec4(0.0, 0.0, 0.0, 1.0)));
}
#endif
mat3 normals(mat3 m) {
  mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
  float volume = dot(m[0], cofactors[0]);
  return volume == 0.0 ? cofactors : cofactors * (1.0 / volume);
}
vec4 ambient() { return vec4(record.w == 0u ? lightRows[record.z].rgb : vec3(0.0), 1.0); }
// jME's shaders know no physical light. They get one whose own falloff nears the inverse square far away, with a type
// just short of whole, by which Lighting.glsllib knows to fade it exactly. Without a range, it ends at a 256th of white.
vec4 physicalAsJme(uint at, uint part) {
  vec4 color = lightRows[at];
  vec4 place = lightRows[at + 1u];
  if (place.w == 0.0) place.w = inversesqrt(256.0 * max(max(color.r, color.g), max(color.b, 1e-6)));
  if (part == 0u) return vec4(color.rgb * place.w, color.w - 0.01);
  if (part == 1u) return place;
  // jME's cone fades by the fourth power and glTF's by the second. A wider inner cone makes them agree half-way.
  vec4 cone = lightRows[at + 2u];
  float outer = fract(cone.w);
  return vec4(cone.xyz, ceil(mix(1000.0 * outer + 0.5, floor(cone.w), 0.84)) + outer);
}
vec4 light(uint index, uint part, vec4 absent) {
  uint set = record.z;
  if (float(index) >= lightRows[set].w) return absent;
  while (float(index) < lightRows[set + 1u].x) set = uint(lightRows[set + 1u].y);
  uint at = uint(lightRows[set + 2u].z) + 4u * (index - uint(lightRows[set + 1u].x));
  return lightRows[at + 3u].y > 0.0 ? physicalAsJme(at, part) : lightRows[at + part];
}
vec4 toView(vec4 value, float w) { return vec4((viewMatrix * vec4(value.xyz, w)).xyz, value.w); }
`;

// WebGPU's points are one pixel wide, so on both backends a point is an instance of a quad.
const POINTS = /* glsl */ `
#ifdef VERTEX_SHADER
in ivec2 inEnginePoint;
out vec2 pointCoord;
void after() {
  vec2 corner = vec2(float(gl_VertexID & 1), float(gl_VertexID >> 1));
  pointCoord = vec2(corner.x, 1.0 - corner.y);
  gl_Position.xy += (corner * 2.0 - 1.0) * max(gl_PointSize, 1.0) * resolutionInverse * gl_Position.w;
}
#else
in vec2 pointCoord;
#endif
`;

// A `WireMesh` has each vertex four times, once for each corner of the "pen" swept along an edge. Other meshes read the
// pen as zero.
const WIRES = /* glsl */ `
#ifdef VERTEX_SHADER
in vec2 inEnginePen;
void afterPen() { gl_Position.xy += inEnginePen * resolutionInverse * gl_Position.w; }
#endif
`;

const OBJECT_VALUES = {
  g_WorldMatrix: 'world()',
  g_WorldViewMatrix: 'viewMatrix * world()',
  g_WorldViewProjectionMatrix: 'viewProjectionMatrix * world()',
  g_WorldMatrixInverse: 'inverse(world())',
  g_WorldViewMatrixInverse: 'inverse(world()) * viewMatrixInverse',
  g_WorldViewProjectionMatrixInverse: 'inverse(world()) * viewProjectionMatrixInverse',
  g_NormalMatrix: 'mat3(viewMatrix) * normals(mat3(world()))',
  g_NormalMatrixInverse: 'transpose(mat3(viewMatrix * world()))',
  g_WorldNormalMatrix: 'normals(mat3(world()))',
  g_WorldMatrixInverseTranspose: 'normals(mat3(world()))',
  g_AmbientLightColor: 'ambient()',
  g_LightSet: 'record.z',
  g_LightPass: 'int(record.w)',
};

const DRAW_VALUES = {
  // A batched object must see the instance ID that it would see if drawn alone.
  batched: { gl_InstanceID: '0' },
  instanced: {},
  points: {
    gl_VertexID: 'inEnginePoint.x',
    gl_InstanceID: 'inEnginePoint.y',
    gl_PointCoord: 'pointCoord',
    gl_FrontFacing: 'true',
  },
};

const MULTI_PASS_VALUES = {
  g_LightColor: 'light(record.w, 0u, vec4(0.0))',
  g_LightPosition: 'light(record.w, 1u, vec4(0.0, -1.0, 0.0, -1.0))',
  g_LightDirection: 'toView(light(record.w, 2u, vec4(0.0)), 0.0)',
};

const hosts = new Map<string, ShaderHost>();

/** Tells the compiler where every world parameter, light uniform and material parameter comes from. */
export function hostFor(options: HostOptions): ShaderHost {
  const key = JSON.stringify(options);
  if (!hosts.has(key)) {
    const host = options.rewrite?.extend(createHost(options)) ?? createHost(options);
    hosts.set(key, { ...host, prelude: host.prelude + (options.section?.ending ?? '') });
  }
  return hosts.get(key) as ShaderHost;
}

function createHost(options: HostOptions): ShaderHost {
  const { drawKind, lightMode, largeWorld } = options;
  const reversed = largeWorld === 'reversed depth';
  const singlePass = lightMode.startsWith('SinglePass');
  const fields = Object.keys({ ...CameraStruct.definition, ...TimerStruct.definition });
  return {
    prelude: [
      largeWorld ? '#define LARGE_WORLD\n' : '',
      (largeWorld ? LargeCameraStruct : CameraStruct).bind('std140').toGlsl('g_EngineCamera'),
      TimerStruct.bind('std140').toGlsl('g_EngineTimer'),
      OBJECTS,
      reversed ? REVERSED_DEPTH : '',
      drawKind === 'points' ? POINTS : '',
      options.wireframe ? WIRES : '',
      singlePass ? lightDataSource(options) : '',
      options.section?.prelude ?? '',
    ].join(''),
    values: {
      ...Object.fromEntries(fields.map((field) => [worldParameterName(field), field])),
      g_WorldOrigin: largeWorld ? 'worldOrigin' : 'vec3(0.0)',
      ...OBJECT_VALUES,
      ...DRAW_VALUES[drawKind],
      ...(options.wireframe && { gl_VertexID: 'inEnginePen == vec2(0.0) ? gl_VertexID : gl_VertexID / 4' }),
      ...(lightMode === 'MultiPass' && MULTI_PASS_VALUES),
      ...(singlePass && { g_LightData: 'lightData()' }),
    },
    ...(reversed && { reversedDepth: REVERSED_PORTS }),
    row: { block: 'g_EngineMaterials', address: 'record.y' },
    groupOf: (name: string): number => (Object.hasOwn(ENGINE_BLOCKS, name) ? 0 : 1),
  };
}

function lightDataSource({ lightMode, lightBatchSize }: HostOptions): string {
  const inView = lightMode === 'SinglePass';
  return /* glsl */ `
vec4[${3 * lightBatchSize}] lightData() {
  vec4 data[${3 * lightBatchSize}];
  for (uint i = 0u; i < ${lightBatchSize}u; i++) {
    uint index = record.w * ${lightBatchSize}u + i;
    vec4 color = light(index, 0u, vec4(0.0));
    vec4 position = light(index, 1u, vec4(0.0));
    vec4 direction = light(index, 2u, vec4(0.0));
    data[3u * i] = color;
    data[3u * i + 1u] = ${inView ? 'toView(position, sign(color.w))' : 'position'};
    data[3u * i + 2u] = ${inView ? 'toView(direction, 0.0)' : 'direction'};
  }
  return data;
}`;
}
