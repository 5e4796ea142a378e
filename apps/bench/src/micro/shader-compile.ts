import { compileProgram, type ProgramSource, type ShaderHost } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import { race } from '../race.js';

// With no values, every loose uniform is read from the row.
const host: ShaderHost = { prelude: '', values: {}, row: { block: 'Rows', address: '0u' }, groupOf: () => 0 };

/** A shader of so many distinct functions, ten lines each, all of them used. */
function shaderOf(functions: number): ProgramSource {
  const indices = Array.from({ length: functions }, (_, index) => index);
  const source = indices.map(
    (index) => `uniform vec4 m_Tint${index};
vec3 shade${index}(vec3 normal, inout float gloss) {
  vec3 color = vec3(0);
  for (int i = 0; i < 4; i++) {
    float facing = max(dot(normal, normalize(vec3(i, ${index}, 1))), 0);
    color.rg += facing > 0.5 ? m_Tint${index}.rg * pow(facing, gloss) : vec2(mod(facing, 0.25));
    gloss *= 0.9;
  }
  return color;
}`,
  );
  const calls = indices.map((index) => `gl_FragColor.rgb += shade${index}(gl_FragCoord.xyz, gloss);`);
  source.push('void main() {', 'float gloss = 8.0;', ...calls, '}');
  const texts = { vertex: 'void main() { gl_Position = vec4(0); }', fragment: source.join('\n') };
  return { vertex: 'vertex', fragment: 'fragment', files: new Map(Object.entries(texts)), host };
}

for (const [target, emit] of Object.entries({ GLSL: emitGlsl, WGSL: emitWgsl })) {
  const sizes = [30, 300, 3000].map((functions) => {
    const source = shaderOf(functions);
    return [`${functions} functions`, () => emit(compileProgram(source))];
  });
  await race(`To ${target}, by size`, Object.fromEntries(sizes), 7);
}
