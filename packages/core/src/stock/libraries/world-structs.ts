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

export const files: Readonly<Record<string, string>> = {
  'Common/ShaderLib/WorldStructs.glsllib': [CameraStruct, TimerStruct, GeometryStruct].map(declareWorldStruct).join(''),
};
