import { CLASSIC_FRAGMENT_NODES } from './classic-fragment.js';
import { CLASSIC_VERTEX_NODES } from './classic-vertex.js';
import { INPUT_NODES, UV_NODES } from './input-nodes.js';
import { MATH_NODES, VECTOR_NODES } from './math-nodes.js';
import { COLOR_NODES, PATTERN_NODES } from './pattern-nodes.js';
import { LIT_NODES, NORMAL_NODES, UNLIT_NODES, VERTEX_NODES } from './surface-nodes.js';

export const CLASSIC_NODES = { ...CLASSIC_VERTEX_NODES, ...CLASSIC_FRAGMENT_NODES };

export const FUNCTION_FILES = [
  INPUT_NODES,
  PATTERN_NODES,
  COLOR_NODES,
  MATH_NODES,
  VECTOR_NODES,
  UV_NODES,
  NORMAL_NODES,
  LIT_NODES,
  UNLIT_NODES,
  VERTEX_NODES,
] as const;
