import { InvalidArgumentError, PerspectiveCamera } from '@engine/core';
import { expect, test } from 'vitest';
import {
  BloomFilter,
  DepthOfFieldFilter,
  Filter,
  FilterPostProcessor,
  FogFilter,
  FXAAFilter,
  MaterialFilter,
  ShaderFilter,
  SSAOFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from '../src/index.js';
import { createEngine } from './support/headless-engine.js';

const everyFilter = () => [
  new SSAOFilter(),
  new FogFilter(),
  new TranslucentBucketFilter(),
  new DepthOfFieldFilter(),
  new BloomFilter({ glowMode: 'SceneAndObjects' }),
  new ToneMapFilter(),
  new FXAAFilter(),
];
const formats = ({ draws }) => draws.map(({ pipeline }) => pipeline.target.colors[0]);

test('one filter costs one draw, straight to the screen', async () => {
  const { engine, draw } = await createEngine();
  engine.viewPort.addProcessor(new FilterPostProcessor().addFilter(new ToneMapFilter()));
  const frame = await draw();
  expect(formats(frame)).toEqual(['rgba8unorm-srgb']);
  expect(frame.passes[0].target.descriptor.format).toMatchObject({ colors: ['rgba16float'], samples: 4 });
  expect(engine.viewPort.output).toBeNull();
});

test('a steady frame uploads nothing, and resizing or removal leaves nothing behind', async () => {
  const { engine, draw, errors } = await createEngine();
  await draw();
  const bare = engine.stats.textures;
  const { buckets } = engine.viewPort;
  const processor = new FilterPostProcessor({ filters: everyFilter() });
  engine.viewPort.addProcessor(processor);
  await draw();
  engine.renderFrame(0);
  const { textures, pipelines } = engine.stats;
  engine.renderFrame(0);
  expect(engine.stats).toMatchObject({ uploadedBytes: 0, textures, pipelines });
  for (const size of [62, 66, 64]) {
    engine.canvas.width = size;
    await draw();
    expect(engine.stats.textures).toBeLessThanOrEqual(textures);
  }
  engine.viewPort.removeProcessor(processor);
  await draw();
  expect(engine.stats.textures).toBe(bare);
  expect(engine.viewPort.buckets).toEqual(buckets);
  expect(errors).toEqual([]);
});

test('a long chain and a second viewport share three targets', async () => {
  const { engine, draw } = await createEngine();
  await draw();
  const bare = engine.stats.textures;
  const right = engine.renderManager.createMainView('right', new PerspectiveCamera());
  engine.viewPort.area = { width: 0.5 };
  right.area = { x: 0.5 };
  for (const view of [engine.viewPort, right]) {
    view.addProcessor(new FilterPostProcessor({ filters: Array.from({ length: 6 }, () => new ToneMapFilter()) }));
  }
  await draw();
  expect(engine.stats.textures).toBe(bare + 3);
});

test('without float targets the chain has 8 bits, and without their multisampling one sample', async () => {
  const able = { filterable: true, renderable: true, blendable: true, multisample: true };
  for (const [lack, format] of [
    [{ renderable: false }, { colors: ['rgba8unorm-srgb'], samples: 4 }],
    [{ multisample: false }, { colors: ['rgba16float'], samples: 1 }],
  ]) {
    const { engine, draw, errors } = await createEngine({ formats: { rgba16float: { ...able, ...lack } } });
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters: everyFilter() }));
    const { passes } = await draw();
    expect(passes[0].target.descriptor.format).toMatchObject(format);
    expect(errors).toEqual([]);
  }
});

test('a filter that fails is named and left out, and the rest still run', async () => {
  const { engine, draw, errors } = await createEngine();
  const broken = new ShaderFilter({
    name: 'Broken',
    glsl: 'vec4 filterColor(vec4 c, vec2 uv) {\n  return nothing;\n}',
  });
  const processor = new FilterPostProcessor({ filters: [new ToneMapFilter(), broken] });
  engine.viewPort.addProcessor(processor);
  await expect(engine.ready()).rejects.toThrow(/^Broken.frag:2:10/);
  expect(formats(await draw())).toEqual(['rgba16float', 'rgba8unorm-srgb']);
  expect(errors).toHaveLength(1);

  class Careless extends Filter {
    render = (frame) => frame.depth;
  }
  processor.addFilter(new Careless('careless'), { before: broken }).removeFilter(broken);
  expect(formats(await draw())).toEqual(['rgba16float', 'rgba8unorm-srgb']);
  expect(errors.at(-1).message).toMatch(/needsDepth/);
});

test('a filter that is added or switched off while running never costs a frame its other filters', async () => {
  const { engine, factory, draw } = await createEngine();
  const processor = new FilterPostProcessor().addFilter(new ToneMapFilter());
  engine.viewPort.addProcessor(processor);
  await draw();
  processor.addFilter(new FXAAFilter());
  engine.renderFrame(0);
  expect(formats(factory.driver.lastFrame)).toEqual(['rgba16float', 'rgba8unorm-srgb']);
  await draw();
  processor.getFilter(FXAAFilter).enabled = false;
  engine.renderFrame(0);
  expect(formats(factory.driver.lastFrame)).toEqual(['rgba8unorm-srgb']);
});

test('bad settings are named errors that change nothing', async () => {
  const { engine } = await createEngine();
  const bloom = new BloomFilter();
  const normals = await engine.createMaterial('Common/MatDefs/Misc/ShowNormals.j3md');
  for (const [action, message] of [
    [() => (bloom.spread = 2), /spread must be a finite number from 0 to 1, not 2/],
    [() => new SSAOFilter({ sampleRadius: -1 }), /sampleRadius must be a finite number above 0/],
    [() => new ToneMapFilter({ operator: 'aces' }), /Use one of Neutral, ACES/],
    [() => new FogFilter({ density: 1 }), /has no option "density"/],
    [() => new FilterPostProcessor({ numSamples: 2 }), /1 or 4/],
    [() => new FilterPostProcessor().addFilter(normals), /MaterialFilter/],
    [() => new FilterPostProcessor().addFilter(bloom, { before: new FogFilter() }), /no filter "Fog"/],
    [() => new MaterialFilter(normals), /ShowNormals.j3md is not a filter/],
    [() => new MaterialFilter(Promise.resolve()), /await/],
    [() => new ShaderFilter({ name: 'Mine', glsl: 'void main() {}' }), /Mine: .*filterColor/],
  ]) {
    expect(action).toThrow(InvalidArgumentError);
    expect(action).toThrow(message);
  }
  expect(bloom.spread).toBe(0.7);
});
