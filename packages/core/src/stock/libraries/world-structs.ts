import { CameraStruct, GeometryStruct, TimerStruct, worldParameterName } from '../../data/material/world-structs.js';
import type { Struct } from '../../data/struct/struct.js';

/** Declares the struct, its world parameters, and a function such as `getCamera()` that gathers them. */
function declareWorldStruct(struct: Struct): string {
  const fields = Object.entries(struct.definition);
  const uniforms = fields.map(([field, type]) => `uniform ${type} ${worldParameterName(field)};\n`);
  const values = fields.map(([field]) => worldParameterName(field));
  const { name } = struct;
  return `${struct.toGlsl()}${uniforms.join('')}${name} get${name}() { return ${name}(${values.join(', ')}); }\n`;
}

const HELPERS = /* glsl */ `
// The block of a material's buffer parameter, holding one struct that has the parameter's name.
#define bindUBO(type, name) layout(std140) uniform m_##name { type name; }
#define bindSSBO(type, name) layout(std140) readonly buffer m_##name { type name; }

mat4 Geometry_getWorldMatrix(Geometry geometry) { return geometry.worldMatrix; }
vec3 Geometry_transformWorldNormal(Geometry geometry, vec3 normal) { return normalize(geometry.worldNormalMatrix * normal); }
`;

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/WorldStructs.glsllib':
    [CameraStruct, TimerStruct, GeometryStruct].map(declareWorldStruct).join('') + HELPERS,
};
