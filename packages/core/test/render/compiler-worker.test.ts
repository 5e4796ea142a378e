import { expect, onTestFinished, test, vi } from 'vitest';

const FRAGMENT = `uniform vec4 m_Tint; uniform sampler2D m_Map; out vec4 color;
void main() { color = m_Tint * texture(m_Map, vec2(LEVEL)); }`;

/** An engine whose driver reads WGSL, on a page whose workers answer when they are told to, or by themselves. */
async function createPage({ start = (_worker) => {} } = {}) {
  vi.resetModules();
  const { perform } = await import('../../src/gpu/compiler/serve-jobs.js');
  const { emitWgsl } = await import('@engine/shader/wgsl');
  const page = { workers: [], jobs: [], paused: false };
  const answer = () => {
    const reply = perform(page.jobs.shift(), (program) => ({ wgsl: emitWgsl(program) }));
    page.workers.at(-1).onmessage({ data: structuredClone(reply) });
  };
  class Worker {
    terminate = vi.fn();
    constructor(url) {
      this.url = String(url);
      start(this);
      page.workers.push(this);
    }
    postMessage(job) {
      page.jobs.push(structuredClone(job));
      if (!page.paused && !this.broken) setImmediate(answer);
    }
  }
  vi.stubGlobal('Worker', Worker);
  onTestFinished(() => vi.unstubAllGlobals());
  const { headless } = await import('@engine/testing');
  const { createEngine, defineTint } = await import('../support/headless-engine.js');
  const factory = headless();
  const create = async (...args) => Object.assign(await factory.create(...args), { language: 'wgsl' });
  const world = await createEngine({ drivers: [{ backend: 'headless', create }] });
  const loadEmitter = vi.spyOn(factory.driver, 'loadEmitter');
  const def = defineTint({
    parameters: { Tint: 'Color', Map: 'Texture2D', Level: 'Int' },
    defaults: { Level: 0 },
    defines: { LEVEL: 'Level' },
    fragment: FRAGMENT,
  });
  const programs = () => {
    world.engine.renderFrame(0);
    return factory.driver.lastFrame.draws.map(({ pipeline }) => pipeline.shader.program);
  };
  const drawPrograms = () => world.engine.ready().then(programs);
  const authoring = await import('../../src/authoring/index.js');
  const core = await import('../../src/index.js');
  return { ...world, ...authoring, core, emitWgsl, page, answer, def, defineTint, programs, drawPrograms, loadEmitter };
}

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

test('a worker gives the program that this thread would, bind groups included', async () => {
  const { engine, add, def, page, drawPrograms, loadEmitter, compileTechnique, emitWgsl } = await createPage();
  add('box', await engine.createMaterial(def));
  const [drawn] = await drawPrograms();
  const { program } = await compileTechnique(def, def.techniques[0], { Level: 0 });
  expect(drawn).toEqual({ ...program, code: undefined, emitted: { wgsl: emitWgsl(program) } });
  expect(new Set(drawn.resources.map(({ group }) => group))).toEqual(new Set([0, 1]));
  expect(page.workers.map(({ url }) => url)).toEqual([expect.stringContaining('wgsl-worker')]);
  expect(loadEmitter).not.toHaveBeenCalled();
});

test('a fault in a shader keeps its class and its place', async () => {
  const { engine, add, core, defineTint } = await createPage();
  add('box', await engine.createMaterial(defineTint({ fragment: 'void main() {\n  missing = 1; }' })));
  const error = await engine.ready().catch((caught) => caught);
  expect(error).toBeInstanceOf(core.ShaderError);
  expect(error).toMatchObject({ file: 'Tint.frag', line: 2, column: 3, reason: "'missing' is not declared" });
});

test('a material is drawn as it was until its new variant is here, and asks for one at a time', async () => {
  const { engine, add, def, page, answer, programs, drawPrograms, errors } = await createPage();
  const material = await engine.createMaterial(def);
  add('box', material);
  const before = await drawPrograms();
  page.paused = true;
  for (let level = 1; level <= 30; level++) {
    material.set('Level', level);
    expect(programs()).toEqual(before);
    await nextTask();
  }
  expect(page.jobs.map(({ source }) => source.defines.LEVEL)).toEqual(['1']);
  page.paused = false;
  answer();
  const [after] = await drawPrograms();
  expect(after.emitted.wgsl.fragment).toContain('30');
  expect(errors).toEqual([]);
});

test('a material can wait for more variants than it remembers', async () => {
  const { engine, add, def, core, page, answer, programs, drawPrograms } = await createPage();
  const material = await engine.createMaterial(def);
  add('first', material);
  await drawPrograms();
  page.paused = true;
  for (let level = 1; level <= 20; level++)
    add('box', material).addMatParamOverride(new core.MatParamOverride('Level', level));
  for (let frame = 0; frame < 3; frame++) programs();
  expect(page.jobs).toHaveLength(20);
  while (page.jobs.length > 0) answer();
  expect(await drawPrograms()).toHaveLength(21);
});

test('after a broken edit the last good shader goes on drawing', async () => {
  const { engine, add, defineTint, drawPrograms, reloadShader, errors } = await createPage();
  const edit = (body) => reloadShader(engine, { path: 'lib.glsllib', text: `vec4 shade() { return ${body}; }` });
  await edit('vec4(0.25)');
  const fragment = '#import "lib.glsllib"\nout vec4 color; void main() { color = shade(); }';
  add('box', await engine.createMaterial(defineTint({ fragment })));
  const good = await drawPrograms();
  await edit('broken');
  expect(errors.map(String)).toEqual([expect.stringContaining("'broken' is not declared")]);
  expect(await drawPrograms()).toEqual(good);
  await edit('vec4(0.75)');
  expect((await drawPrograms())[0].emitted.wgsl.fragment).toContain('0.75');
});

test.each([
  [
    'is refused at once',
    () => {
      throw new DOMException('Another origin', 'SecurityError');
    },
  ],
  [
    'cannot be fetched',
    (worker) => {
      worker.broken = true;
      setTimeout(() => worker.onerror(new Event('error')), 50);
    },
  ],
])('where the worker %s, this thread compiles', async (_, start) => {
  const { engine, add, def, drawPrograms, loadEmitter, errors } = await createPage({ start });
  add('box', await engine.createMaterial(def));
  expect(await drawPrograms()).toHaveLength(1);
  expect(loadEmitter).toHaveBeenCalledOnce();
  expect(errors).toEqual([]);
});

test('an idle worker ends, and another starts when it is needed', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const { engine, add, def, page, drawPrograms } = await createPage();
  const material = await engine.createMaterial(def);
  add('box', material);
  await drawPrograms();
  vi.advanceTimersByTime(60_000);
  expect(page.workers[0].terminate).toHaveBeenCalledOnce();
  material.set('Level', 7);
  expect((await drawPrograms())[0].emitted.wgsl.fragment).toContain('7');
  expect(page.workers).toHaveLength(2);
});

test("a model's code and the compiler start out before the model has arrived", async () => {
  const { engine, page } = await createPage();
  const prefetch = vi.fn(async () => {});
  const materials = ['Common/MatDefs/Light/PBRLighting.j3md'];
  engine.assets.registerLoader({ extensions: ['model'], materials, prefetch, load: () => {} });
  engine.assets.registerLocator({ locate: () => new Promise(() => {}), describe: String });
  void engine.assets.loadModel('slow.model');
  expect(prefetch).toHaveBeenCalledOnce();
  expect(page.workers).toHaveLength(1);
});
