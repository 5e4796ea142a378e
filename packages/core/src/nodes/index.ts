export type { CheckedNode, CheckedTechnique } from '../material-files/nodes/check/check-technique.js';
export type { NodePort, NodeSignature, ShaderNodeDefinition } from '../material-files/nodes/definition.js';
export { ShaderNodeError } from '../material-files/nodes/errors.js';
export { readGraph } from '../material-files/nodes/files/read-graph.js';
export { writeGraph } from '../material-files/nodes/files/write-graph.js';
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
} from '../material-files/nodes/graph.js';
export { loadNodeDefinitions, NodeLibrary } from '../material-files/nodes/node-library.js';
export { arrangeGraph, checkGraph } from './arrange-graph.js';
export {
  assembleShaders,
  type ExportedShaders,
  type ExportOptions,
  exportShaders,
  loadGraph,
  type StageTexts,
} from './export.js';
export { type AddOptions, GraphBuilder, type GraphBuilderOptions, type NodeInput } from './graph-builder.js';
export {
  classicNodes,
  type NodeType,
  type PortTypes,
  stockNodes,
} from './node-types.js';
export { type Literal, type Wire, writeLiteral } from './wire.js';
