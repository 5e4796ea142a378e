import { createProgram, glEnumToString } from 'twgl.js';

// Loaded only once something has gone wrong, so that a working page does not pay for twgl.

export function explainError(gl: WebGL2RenderingContext, error: GLenum): string {
  return `WebGL2 reported ${glEnumToString(gl, error)}. The browser's console names the call.`;
}

/** Compiles the sources once more, to get the browser's complaints set beside the numbered lines. */
export function explainRefusal(gl: WebGL2RenderingContext, sources: readonly string[]): string {
  const complaints: string[] = [];
  gl.deleteProgram(createProgram(gl, [...sources], { errorCallback: (message) => complaints.push(message) }));
  return `WebGL2 refused the shader: ${complaints.join('\n')}`;
}
