import { emitGlsl } from '@engine/shader/glsl';
import { expect, test } from 'vitest';
import { compileTechnique } from '../../src/authoring/index.js';
import { Geometry, Material, MaterialDef, MaterialParameterError, MatParamOverride, Node } from '../../src/index.js';
import { createEngine, defineTint, VERTEX } from '../support/headless-engine.js';

const define = () =>
  MaterialDef.define({
    name: 'Steps',
    parameters: { Fog: 'Boolean', Cut: 'Float', Steps: 'Int', Unused: 'Boolean', Tint: 'Color' },
    defines: { FOG: 'Fog', CUT: 'Cut', STEPS: 'Steps', UNUSED: 'Unused' },
    vertex: VERTEX,
    fragment: `uniform float m_Cut; uniform vec4 m_Tint;
      void main() {
        gl_FragColor = m_Tint;
      #ifdef FOG
        gl_FragColor.r = 0.5;
      #endif
      #if defined(CUT)
        gl_FragColor.g = m_Cut;
      #endif
      #ifdef STEPS
        gl_FragColor.b = float(STEPS);
      #endif
      }`,
  });

function materialOf(def, values) {
  const material = new Material(def);
  for (const [name, value] of Object.entries(values)) material.set(name, value);
  return material;
}

test.each([
  ['the order of setting', { Fog: true, Steps: 2 }, { Steps: 2, Fog: true }, 1],
  ['false and unset', { Fog: false }, {}, 1],
  ['a value that drives no macro', { Tint: [1, 0, 0, 1] }, {}, 1],
  ['a macro that the shader never mentions', { Unused: true }, {}, 1],
  ['the value of a macro that is only tested', { Cut: 0.1 }, { Cut: 0.9 }, 1],
  ['a flag', { Fog: true }, {}, 2],
  ['zero and unset', { Cut: 0 }, {}, 2],
  ['the value of a macro that is read', { Steps: 0 }, { Steps: 1 }, 2],
])('materials that differ in %s', async (_, first, second, variants) => {
  const { add, draw, factory, engine } = await createEngine();
  const def = define();
  for (const values of [first, second]) add('box', materialOf(def, values));
  expect((await draw()).draws).toHaveLength(variants);
  expect(factory.driver.live.shaders).toHaveLength(variants);
  expect(engine.stats.pipelines).toBe(variants);
});

test.each([
  ['Int', 0, 'int', '0'],
  ['Int', -3, 'int', '-3'],
  ['Float', 3, 'float', '3.0'],
  ['Float', 1e-7, 'float', '1e-7'],
  ['Float', -2e21, 'float', '-2e21'],
  ['Color', true, 'int', '1'],
])('a %s of %s is the macro of a GLSL %s', async (type, value, scalar, literal) => {
  const compile = async (text) => {
    const def = MaterialDef.define({
      name: 'Macro',
      parameters: { X: type },
      defines: { X: 'X' },
      vertex: VERTEX,
      fragment: `float pick(int x) { return float(x); } float pick(float x) { return -x; }
        void main() { gl_FragColor = vec4(pick(${text})); }`,
    });
    return emitGlsl((await compileTechnique(def, def.techniques[0], { X: value })).program).fragment;
  };
  expect(await compile('X')).toBe(await compile(`${scalar}(${literal})`));
});

test('switching back to a variant compiles nothing, and an animated macro does not pile up shaders', async () => {
  const { add, draw, factory, engine } = await createEngine();
  const material = new Material(define());
  add('box', material);
  const [{ pipeline }] = (await draw()).draws;
  material.set('Fog', true);
  expect((await draw()).draws[0].pipeline).not.toBe(pipeline);
  material.set('Fog', false);
  engine.renderFrame(0);
  expect(factory.driver.lastFrame.draws[0].pipeline).toBe(pipeline);

  for (let steps = 0; steps < 40; steps++) {
    material.set('Steps', steps);
    await draw();
  }
  expect(factory.driver.live.shaders.length).toBeLessThanOrEqual(16);
});

test('a frame does not wait for a pipeline, and after warmUp an object shows in its first frame', async () => {
  const { engine, mesh, add } = await createEngine();
  const late = new Geometry('late', mesh, new Material(define()));
  await engine.warmUp(late);
  expect(engine.stats.pipelines).toBe(1);
  engine.renderFrame(0);
  expect(engine.stats.drawCalls).toBe(0);

  engine.rootNode.attachChild(late);
  add('cold', new Material(defineTint()));
  engine.renderFrame(0);
  expect(engine.stats.drawCalls).toBe(1);
  await engine.ready();
  engine.renderFrame(0);
  expect(engine.stats.drawCalls).toBe(2);
});

test("a material's render state replaces its technique's key by key", async () => {
  const { add, draw } = await createEngine();
  const material = new Material(defineTint({ renderState: { faceCull: 'Front', depthWrite: false } }));
  material.additionalRenderState.set({ faceCull: 'Off' });
  add('box', material);
  expect((await draw()).draws[0].pipeline.state).toMatchObject({ cull: 'none', depthWrite: false });
});

test('an override acts below its node, and only where name and type match', async () => {
  const { engine, add, draw, instances } = await createEngine();
  const material = new Material(defineTint()).set('Tint', [1, 1, 1, 1]);
  for (const value of [[0, 1, 0, 1], 0.5]) {
    const node = new Node();
    node.addMatParamOverride(new MatParamOverride('Tint', value));
    engine.rootNode.attachChild(node);
    add('box', material, 0, 0, 0, node);
  }
  await draw();
  expect(instances().map(({ row }) => row)).toEqual([
    [0, 1, 0, 1],
    [1, 1, 1, 1],
  ]);
});

test.each([
  ['Steps', 1.5, 'takes a whole number, not the number 1.5'],
  ['Tint', [1, 0], 'takes 3 or 4 finite numbers, or a CSS colour: hex, a name, rgb(), hsl() or oklch(), not [1, 0]'],
  ['Tint', [1, 0, 0, Number.NaN], 'finite'],
  ['Fog', 1, 'takes true or false'],
  ['m_Tint', [1, 0, 0, 1], 'Did you mean "Tint"?'],
])('set(%j, %j) is refused, and changes nothing', (name, value, reason) => {
  const material = new Material(define()).set('Tint', [0, 0, 1, 1]);
  expect(() => material.set(name, value)).toThrow(MaterialParameterError);
  expect(() => material.set(name, value)).toThrow(reason);
  expect(material.get('Tint')).toEqual([0, 0, 1, 1]);
});
