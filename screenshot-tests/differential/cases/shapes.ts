import { type Case, COVER } from '../fixtures.js';

export const PLAIN_VERTEX = `void main() { ${COVER} }`;

/**
 * `p` runs over the open unit square. `t` is four unrelated values from 0.1 to 0.9 that change with the pixel, `s` the
 * same from -4 to 4, and `n` small integers of both signs.
 */
const INPUTS = `vec2 p = gl_FragCoord.xy / 8.0;
  vec4 t = 0.1 + 0.8 * fract(vec4(0.137, 0.291, 0.413, 0.779) * (gl_FragCoord.x + 8.3 * gl_FragCoord.y));
  vec4 s = t * 10.0 - 5.0;
  ivec4 n = ivec4(floor(s * 2.0));`;

/** A fragment shader whose `body` sets `color`. */
export function fragmentShader(body: string, globals = ''): string {
  return `out vec4 color;\n${globals}\nvoid main() {\n  ${INPUTS}\n  ${body}\n}`;
}

export function fragmentCase(name: string, body: string, globals = ''): Case {
  return { name, vertex: PLAIN_VERTEX, fragment: fragmentShader(body, globals), output: 'float' };
}

/** A program that the browser cannot run, beside one of the same meaning that it can. Each is a body and globals. */
export function twinCase(name: string, ours: [string, string?], native: [string, string?]): Case {
  return { ...fragmentCase(name, ...ours), native: { fragment: fragmentShader(...native) } };
}

/** Shows up to eight `vec4` expressions side by side, one in each column of pixels. */
export function columns(expressions: readonly string[]): string {
  const values = expressions.map((expression) => `vec4(${expression})`).join(',\n    ');
  return `vec4 values[] = vec4[](\n    ${values});\n  color = values[int(gl_FragCoord.x) % ${expressions.length}];`;
}

/** As many cases as it takes to show all the expressions. */
export function expressionCases(name: string, expressions: readonly string[], globals = '', setUp = ''): Case[] {
  return Array.from({ length: Math.ceil(expressions.length / 8) }, (_, index) => {
    const shown = expressions.slice(index * 8, index * 8 + 8);
    return fragmentCase(`${name} (${shown[0]}, ...)`, setUp + columns(shown), globals);
  });
}
