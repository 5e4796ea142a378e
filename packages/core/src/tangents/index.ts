// An entry point of its own, so that no bundler meets WebAssembly in a page that generates no tangents.
export { generateTangents, type TangentOptions } from './generate-tangents.js';
