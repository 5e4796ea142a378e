export { arrangeGraph, checkGraph } from './arrange-graph.js';
export { type AddOptions, GraphBuilder, type GraphBuilderOptions, type NodeInput } from './build/graph-builder.js';
export {
  classicNodes,
  type NodeType,
  type PortTypes,
  stockNodes,
} from './build/node-types.js';
export { type Literal, type Wire, writeLiteral } from './build/wire.js';
export type { CheckedNode, CheckedTechnique } from './check/check-technique.js';
export type { NodePort, NodeSignature, ShaderNodeDefinition } from './definition.js';
export { ShaderNodeError } from './errors.js';
export {
  assembleShaders,
  type ExportedShaders,
  type ExportOptions,
  exportShaders,
  loadGraph,
  type StageTexts,
} from './export.js';
export { readGraph } from './files/read-graph.js';
export { writeGraph } from './files/write-graph.js';
export {
  type ExpressionSource,
  type GraphParameter,
  type GraphTechnique,
  type InputMapping,
  type KeptStatement,
  type NodeGraph,
  type NodeStage,
  type OutputMapping,
  type ShaderNode,
  sourceNodeOf,
  type VariableSource,
} from './graph.js';
export { loadNodeDefinitions, NodeLibrary } from './node-library.js';
