import { expect } from 'vitest';
import { compileProgram, ShaderError } from '../src/index.js';

export const VERTEX = 'void main() { gl_Position = vec4(0.0); }';
export const FRAGMENT = 'void main() { gl_FragColor = vec4(1.0); }';

export function compile({ vertex = VERTEX, fragment = FRAGMENT, files = {}, ...rest }) {
  const all = new Map(Object.entries({ 'a.vert': vertex, 'a.frag': fragment, ...files }));
  return compileProgram({ vertex: 'a.vert', fragment: 'a.frag', files: all, ...rest });
}

export function errorOf(source) {
  try {
    compile(source);
  } catch (error) {
    expect(error).toBeInstanceOf(ShaderError);
    return error;
  }
  return expect.unreachable('The program compiled.');
}

/** The first line of the error: `file:line:column: reason`. */
export function faultOf(source) {
  return errorOf(source).message.split('\n')[0];
}

export function repeat(count, make) {
  return Array.from({ length: count }, (_, index) => make(index)).join('');
}
