export { type TechniqueRecord, VARIANT_RECORDER, type VariantRecord } from '../gpu/compiler/record-variant.js';
export { type CompiledTechnique, compileTechnique } from './compile-technique.js';
export { type PrecompiledModules, precompileMaterials } from './precompile/precompile.js';
export { type HotChannel, reloadShader, SHADER_EDIT_EVENT, type ShaderEdit, watchShaders } from './reload-shader.js';
