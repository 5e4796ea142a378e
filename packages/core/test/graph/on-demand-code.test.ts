import { expect, test, vi } from 'vitest';

/** A page on which nothing has needed a graph yet. */
async function createPage() {
  vi.resetModules();
  const core = await import('../../src/index.js');
  const { loadedGraphRunner } = await import('../../src/graph/graph-code.js');
  const { createEngine, UNSHADED, defineTint } = await import('../support/headless-engine.js');
  const world = await createEngine();
  world.add('box', await world.engine.createMaterial(UNSHADED));
  await world.draw();
  return { ...world, core, defineTint, hasGraph: () => loadedGraphRunner() !== undefined };
}

test.each([false, true])(
  'hooks are called and the scene is drawn alike with and without it, if a hook draws: %s',
  async (draws) => {
    const { engine, factory, core, hasGraph } = await createPage();
    const calls = [];
    const hook = (name, result?) => (first) => {
      calls.push([name, first?.name ?? first]);
      return result;
    };
    for (const i of [1, 2]) {
      const hooks = { postQueue: hook(`postQueue ${i}`), postFrame: hook(`postFrame ${i}`) };
      engine.viewPort.addProcessor({ ...hooks, renderScene: hook(`renderScene ${i}`, draws) });
    }
    const frame = () => {
      engine.renderFrame(0);
      return [calls.splice(0), factory.driver.lastFrame.passes.length, factory.driver.lastFrame.draws.length];
    };
    const without = frame();
    expect([hasGraph(), without[0].length, without[2]]).toEqual([false, draws ? 5 : 6, draws ? 0 : 1]);
    core.describeGraph(engine.viewPort.graph);
    expect(frame()).toEqual(without);
    expect(core.describeGraph(engine.viewPort.graph).passes.map(({ name }) => name)).toContain('postQueue');
  },
);

test('a pass fetches it, and the scene is drawn meanwhile', async () => {
  const { engine, factory, draw } = await createPage();
  const execute = vi.fn();
  engine.viewPort.graph.add({ name: 'own', writes: ['color'], execute });
  engine.renderFrame(0);
  expect([factory.driver.lastFrame.draws.length, execute.mock.calls.length]).toEqual([1, 0]);
  await draw();
  expect(execute).toHaveBeenCalled();
});

test('so does a shader that samples what a graph makes', async () => {
  const { engine, add, draw, core, defineTint } = await createPage();
  const fragment =
    'uniform sampler2D g_OpaqueDepth; out vec4 color; void main() { color = texture(g_OpaqueDepth, vec2(0.5)); }';
  add('glass', await engine.createMaterial(defineTint({ fragment }))).queueBucket = 'Transparent';
  await draw();
  expect(core.describeGraph(engine.viewPort.graph).passes.flatMap(({ writes }) => writes)).toContain('opaqueDepth');
});

test('an effect brings it along, and its first frame holds the last picture only if the scene takes a new route', async () => {
  for (const reads of [[], ['color']]) {
    const { engine, factory, add, core, defineTint } = await createPage();
    const execute = vi.fn();
    class Effect extends core.GraphProcessor {
      initialize(_, { graph }) {
        graph.set(this, [{ name: 'own', reads, writes: ['color'], execute }]);
      }
    }
    engine.viewPort.addProcessor(new Effect());
    add('not ready', await engine.createMaterial(defineTint()));
    const present = vi.spyOn(factory.driver, 'present');
    engine.renderFrame(0);
    expect(execute).toHaveBeenCalledOnce();
    expect(engine.stats.triangles > 0 && present.mock.calls.length > 0).toBe(reads.length === 0);
  }
});
