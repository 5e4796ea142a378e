import { AssetManager } from '@engine/core';
import { compileProgram, loadSources, type ProgramSource, type ShaderHost } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import { race } from '../race.js';

const [vertex, fragment] = ['vert', 'frag'].map((extension) => `Common/MatDefs/Light/PBRLighting.${extension}`);
const assets = new AssetManager();
const files = await loadSources([vertex, fragment], (path) => assets.loadBytes(path));
// With no values, every loose uniform is read from the row.
const host: ShaderHost = { prelude: '', values: {}, row: { block: 'Rows', address: '0u' }, groupOf: () => 0 };

// Every macro that the shader tests is set, so that all its features are compiled.
const tested = [...files.values()].flatMap((text) => [...text.matchAll(/(?:#ifdef |defined\()(\w+)/g)]);
const features = tested.map((match) => match[1]).filter((name) => !name.endsWith('_SHADER'));
const pbr: ProgramSource = {
  vertex,
  fragment,
  files,
  host,
  defines: Object.fromEntries(features.map((name) => [name, '1'])),
};

await race(
  'Stock PBR with every feature',
  {
    'check and link': () => compileProgram(pbr),
    'to GLSL': () => emitGlsl(compileProgram(pbr)),
    'to WGSL': () => emitWgsl(compileProgram(pbr)),
  },
  100,
);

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

await race(
  'To WGSL, by size',
  Object.fromEntries(
    [30, 300, 3000].map((functions) => {
      const source = shaderOf(functions);
      return [`${functions} functions`, () => emitWgsl(compileProgram(source))];
    }),
  ),
);
