export { type FunctionNode, type FunctionPort, findFunctionNodes } from './function-nodes.js';
export { type IsolateOptions, type Isolation, isolate, type PlacedLine } from './isolate.js';
export { type Outline, outline } from './outline.js';
