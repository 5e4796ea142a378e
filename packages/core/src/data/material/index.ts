export type { AdditionalRenderState } from './additional-render-state.js';
export { MaterialParameterError } from './errors.js';
export { MatParamOverride } from './mat-param-override.js';
export { Material } from './material.js';
export {
  MaterialDef,
  type MaterialDefOptions,
  type ParameterDef,
  type ParameterTypes,
  type TechniqueOptions,
} from './material-def.js';
export type { OptionalField, ParameterFields, ParameterMapping } from './parameter-mapping.js';
export type { InputFor, ParameterInput, ParameterType, ParameterValue, ValueFor } from './parameter-types.js';
export type {
  BlendEquation,
  BlendFactors,
  BlendFunc,
  BlendMode,
  RenderState,
  StencilFaceState,
  StencilOperation,
  StencilState,
} from './render-state.js';
export type { DefineDef, LightMode, TechniqueDef } from './technique-def.js';
