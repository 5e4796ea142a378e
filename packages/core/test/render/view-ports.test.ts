import { describe, expect, test } from 'vitest';
import {
  FrameBuffer,
  GeometryBucket,
  Material,
  MaterialDef,
  MatParamOverride,
  Node,
  PerspectiveCamera,
  ViewPortArea,
} from '../../src/index.js';
import { createEngine, defineTint, UNSHADED, VERTEX } from '../support/headless-engine.js';

const tint = (value = 0) => new Material(defineTint()).set('Tint', [value, 0, 0, 1]);

describe('buckets', () => {
  test('are drawn in order, the sky at the far end of depth and the GUI at the near end', async () => {
    const { add, draw, drawnNames } = await createEngine();
    const material = tint();
    for (const name of ['Gui', 'Translucent', 'Transparent', 'Sky', 'Opaque', 'Nowhere']) {
      add(name, material).queueBucket = name;
    }
    const { draws } = await draw();
    expect(drawnNames()).toEqual(['Opaque', 'Sky', 'Transparent', 'Translucent', 'Gui']);
    expect(draws.map(({ viewport }) => viewport.slice(4).join())).toEqual(['0,1', '1,1', '0,1', '0,1', '0,0']);
  });

  test("a user's bucket sorts by its comparator each frame, and draws with what it pushes", async () => {
    const { engine, add, draw, drawnNames } = await createEngine();
    class LeftHalf extends GeometryBucket {
      setupRender(_, settings) {
        settings.pushScissor(new ViewPortArea({ width: 0.5 }));
      }
      cleanupRender(_, settings) {
        settings.popScissor();
      }
    }
    const byRank = { compare: (a, b) => a.geometry.userData.rank - b.geometry.userData.rank };
    engine.viewPort.addGeometryBucket(new LeftHalf('Ranked', byRank), { before: 'Opaque' });
    const material = tint();
    add('opaque', material);
    const ranked = [3, 1, 2].map((rank) =>
      Object.assign(add(`${rank}`, material), { queueBucket: 'Ranked', userData: { rank } }),
    );
    const { draws } = await draw();
    expect(drawnNames()).toEqual(['1', '2', '3', 'opaque']);
    expect(draws.map(({ scissor }) => scissor.join())).toEqual(['0,0,32,64', '0,0,64,64']);
    ranked[0].userData.rank = 0;
    await draw();
    expect(drawnNames()).toEqual(['3', '1', '2', 'opaque']);
    const elements = engine.renderManager.gatherGeometry(engine.viewPort, 'Ranked');
    expect(elements.map(({ geometry, distance }) => `${geometry.name}@${distance}`)).toEqual(['3@10', '1@10', '2@10']);
  });

  test.each([
    ['an unbalanced pop', { cleanupRender: (_, settings) => settings.popViewPort() }],
    ['a forgotten pop', { setupRender: (_, settings) => settings.pushViewPort(settings.viewPort.toMaxDepth()) }],
  ])('%s is a named error, and later buckets are drawn as usual', async (_, methods) => {
    const { engine, errors, add, draw } = await createEngine();
    engine.viewPort.addGeometryBucket(Object.assign(new GeometryBucket('Bad'), methods), { before: 'Opaque' });
    add('bad', tint()).queueBucket = 'Bad';
    add('good', tint());
    const { draws } = await draw();
    expect(errors.map(({ name }) => name)).toEqual(['RenderSettingsError']);
    expect(draws.at(-1).viewport).toEqual([0, 0, 64, 64, 0, 1]);
  });
});

describe('viewports', () => {
  test('pre, main and post views are drawn in that order, and an empty one costs no pass', async () => {
    const { engine, add, draw, drawnNames } = await createEngine();
    const all = new Node();
    for (const stage of ['Post', 'Main', 'Pre']) {
      const scene = add(stage, tint(), 0, 0, 0, all);
      engine.renderManager[`create${stage}View`](stage, new PerspectiveCamera()).attachScene(scene);
    }
    const { passes } = await draw();
    expect(drawnNames(all)).toEqual(['Pre', 'Main', 'Post']);
    expect(passes.map(({ clearColor }) => clearColor !== undefined)).toEqual([true, true, true]);
    // The post view clears nothing, so it joins the pass before it.
    expect(passes.map(({ draws }) => draws.length)).toEqual([1, 0, 2]);
  });

  test('a scene inside a larger graph follows what it inherits from above', async () => {
    const { engine, add, draw, instances } = await createEngine();
    const [top, scene] = [new Node(), new Node()];
    add('box', tint(1), 0, 0, 0, scene);
    engine.viewPort.attachScene(scene);
    const tints = async () => (await draw()) && instances().map(({ row }) => row[0]);
    top.attachChild(scene);
    expect(await tints()).toEqual([1]);
    top.addMatParamOverride(new MatParamOverride('Tint', [2, 0, 0, 1]));
    expect(await tints()).toEqual([2]);
    scene.removeFromParent();
    expect(await tints()).toEqual([1]);
    engine.viewPort.detachScene(scene);
    expect(await tints()).toEqual([]);
  });

  test('reading the texture that is being drawn to is refused, and the rest is drawn', async () => {
    const { engine, errors, add, draw, drawnNames } = await createEngine();
    engine.viewPort.output = new FrameBuffer({ width: 8, height: 8 });
    add('screen', (await engine.createMaterial(UNSHADED)).set('ColorMap', engine.viewPort.output.colors[0].texture));
    add('box', tint());
    await draw();
    expect(drawnNames()).toEqual(['box']);
    expect(errors.map(String)).toEqual([
      expect.stringMatching(/Unshaded.frag:\d+: m_ColorMap reads a texture that is/),
    ]);
  });
});

describe('forcing', () => {
  const extra = {
    vertex: VERTEX,
    fragment: 'uniform vec4 m_Tint; out vec4 color; void main() { color = m_Tint.wzyx; }',
    forcedRenderState: { faceCull: 'Front' },
  };

  async function scene() {
    const context = await createEngine();
    const { add } = context;
    const onlyExtra = MaterialDef.define({
      name: 'Volume',
      parameters: { Tint: 'Color' },
      techniques: { Extra: extra },
    });
    add('volume', new Material(onlyExtra).set('Tint', [1, 0, 0, 1]));
    add('both', new Material(defineTint({ techniques: { Extra: extra } })).set('Tint', [2, 0, 0, 1]));
    add('plain', tint(3));
    const drawn = async () => {
      await context.draw();
      return context.instances().map(({ row, draw }) => `${row[0]} ${draw.pipeline.state.cull}`);
    };
    return { ...context, drawn };
  }

  test('a material without a default technique is skipped and disturbs nothing', async () => {
    const { drawn, errors } = await scene();
    expect([await drawn(), errors]).toEqual([['2 back', '3 back'], []]);
  });

  test('a forced technique falls back to the forced material, and else skips', async () => {
    const { engine, drawn } = await scene();
    engine.viewPort.forcedTechnique = 'Extra';
    expect(await drawn()).toEqual(['1 front', '2 front']);
    engine.viewPort.forcedMaterial = tint(9);
    expect(await drawn()).toEqual(['1 front', '2 front', '9 back']);
    engine.viewPort.forcedTechnique = null;
    engine.viewPort.forcedRenderState = { faceCull: 'Off' };
    expect(await drawn()).toEqual(['9 none', '9 none', '9 none']);
  });

  test("ready covers a processor's passes, which are retained like any other", async () => {
    const { engine, drawn } = await scene();
    const { viewPort, renderManager } = engine;
    viewPort.addProcessor({
      postFrame: () => renderManager.renderViewPortQueues(viewPort, { forcedTechnique: 'Extra', clear: false }),
    });
    expect(await drawn()).toEqual(['2 back', '3 back', '1 front', '2 front']);
    engine.renderFrame(0);
    expect(engine.stats.uploadedBytes).toBe(0);
  });
});

test('a processor has a life cycle, and one that throws does not stop the frame', async () => {
  const { engine, errors, add } = await createEngine();
  add('box', tint());
  await engine.ready();
  const calls = [];
  const log = (name) => () => calls.push(name);
  const processor = {
    ...Object.fromEntries(['initialize', 'postQueue', 'postFrame', 'cleanup'].map((name) => [name, log(name)])),
    reshape: (_, width, height) => calls.push(`${width}x${height}`),
    preFrame: (tpf) => {
      throw new Error(`tpf ${tpf}`);
    },
  };
  const frame = () => {
    engine.renderFrame(0.5);
    return calls.splice(0).join(' ');
  };
  engine.viewPort.addProcessor(processor);
  expect(frame()).toBe('initialize 64x64 postQueue postFrame');
  expect([errors[0].message, engine.stats.drawCalls]).toEqual(['tpf 0.5', 1]);
  engine.canvas.width = 32;
  expect(frame()).toBe('32x64 postQueue postFrame');
  engine.viewPort.removeProcessor(processor);
  expect([frame(), frame()]).toEqual(['cleanup', '']);
});

test('a processor on two viewports is told which is drawn, and whether its pass drew anything', async () => {
  const { engine, add, draw } = await createEngine();
  const { renderManager, viewPort, guiViewPort } = engine;
  add('box', await engine.createMaterial(UNSHADED));
  let calls = [];
  const processor = {
    preFrame: (_, { name }) => calls.push(name),
    postFrame: (_, view) => calls.push(renderManager.renderViewPortQueues(view)),
    cleanup: ({ name }) => calls.push(`end of ${name}`),
  };
  viewPort.addProcessor(processor);
  guiViewPort.addProcessor(processor);
  engine.renderFrame(0);
  expect(calls).toEqual(['Default', false, 'Gui', false]);
  await draw();
  calls = [];
  guiViewPort.removeProcessor(processor);
  engine.renderFrame(0);
  expect(calls).toEqual(['end of Gui', 'Default', true]);
});
