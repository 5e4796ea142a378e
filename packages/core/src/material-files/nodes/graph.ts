import type { ParameterType } from '../../data/material/parameter-types.js';

/** The shader stage that a node runs in. */
export type NodeStage = 'vertex' | 'fragment';

/** A line of a `.j3md` file and its block, which a graph keeps without looking into them. */
export interface KeptStatement {
  text: string;
  children: KeptStatement[];
  line?: number;
}

/** Something that a mapping reads: `MatParam.Tint.rgb` has the namespace `MatParam`, and an output has its node's name. */
export interface VariableSource {
  namespace: string;
  name: string;
  swizzle?: string;
}

/** GLSL, written between `%%` in a file. */
export interface ExpressionSource {
  expression: string;
}

/** Connects an input of a node to a variable or an expression. */
export interface InputMapping {
  port: string;
  /** Which components of the input are written. */
  swizzle?: string;
  from: VariableSource | ExpressionSource;
  condition?: string;
  line?: number;
}

/** Writes an output of a node to a Global. */
export interface OutputMapping {
  global: string;
  globalSwizzle?: string;
  port: string;
  swizzle?: string;
  condition?: string;
  line?: number;
}

/** One use of a node definition. */
export interface ShaderNode {
  name: string;
  stage: NodeStage;
  definition: string;
  /** The file of its definition. Without one, the technique itself holds the definition. */
  path?: string;
  condition?: string;
  inputs: InputMapping[];
  outputs: OutputMapping[];
  /** Where an editor shows it. */
  position?: [x: number, y: number];
  line?: number;
}

/** One technique of a `NodeGraph`. */
export interface GraphTechnique {
  name: string;
  worldParameters: string[];
  /** In the order in which they run. A technique with shader files has none. */
  nodes: ShaderNode[];
  /** Render state, defines, embedded definitions, shader files and so on. */
  statements: KeptStatement[];
  line?: number;
}

/** One material parameter of a `NodeGraph`. */
export interface GraphParameter {
  name: string;
  type: ParameterType;
  linear?: boolean;
  /** The default, as a `.j3md` file writes it: `1 0.5 0 1`, or `Repeat Textures/Rock.png`. */
  value?: string;
  /** Where an editor shows it, and the ends of its slider. */
  position?: [x: number, y: number];
  range?: [min: number, max: number];
  line?: number;
}

/** A `.j3md` file as plain data, which can be edited, copied and stored as JSON. `line`s are those of `path`. */
export interface NodeGraph {
  name: string;
  path?: string;
  parameters: GraphParameter[];
  techniques: GraphTechnique[];
}

/** What a mapping can read besides a node. */
export const NAMESPACES: readonly string[] = ['MatParam', 'WorldParam', 'Attr', 'Global'];

/** The name of the node that a mapping reads, if it reads one. */
export function sourceNodeOf({ from }: InputMapping): string | undefined {
  return 'namespace' in from && !NAMESPACES.includes(from.namespace) ? from.namespace : undefined;
}
