export { type CompiledTechnique, compileTechnique } from './compile-technique.js';
export { type HotChannel, reloadShader, SHADER_EDIT_EVENT, type ShaderEdit, watchShaders } from './reload-shader.js';
