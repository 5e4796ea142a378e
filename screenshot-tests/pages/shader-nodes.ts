import {
  AmbientLight,
  Box,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  MemoryLocator,
  Quad,
  Sphere,
  Texture2D,
  UrlLocator,
} from '@engine/core';
import { classicNodes, GraphBuilder, stockNodes } from '@engine/core/nodes';
import { generateTangents } from '@engine/core/tangents';
import { BloomFilter, DeferredProcessor, FilterPostProcessor } from '@engine/effects';
import { captureScene } from '@engine/testing/screenshot';
import { paint, paintNormals } from '../../apps/gallery/src/examples/shared/paint.js';
import { driverFor } from '../support/drivers.js';

/** Odd, so that one pixel is in the middle. */
const SIZE = 63;

const solid = (color) =>
  new Texture2D({
    width: 1,
    height: 1,
    format: 'rgba32float',
    data: new Float32Array(color),
    minFilter: 'NearestNoMipMaps',
    magFilter: 'Nearest',
  });

/** The colour outputs of each case, at the middle of a quad where the texture coordinates are (0.25, 0.5). */
export async function evaluate(backend, files, cases) {
  const engine = await Engine.create({ canvas: document.createElement('canvas'), drivers: [driverFor(backend)] });
  engine.assets.registerLocator(new MemoryLocator(files));
  const results = [];
  for (const { path, values, targets } of cases) {
    const colors = Array.from(
      { length: targets },
      () => new Texture2D({ width: SIZE, height: SIZE, format: 'rgba32float' }),
    );
    const output = new FrameBuffer({ colors });
    engine.viewPort.output = output;
    const material = await engine.createMaterial(path);
    for (const [name, value] of Object.entries(values)) material.set(name, name.endsWith('Map') ? solid(value) : value);
    engine.rootNode.detachAllChildren().attachChild(new Geometry('quad', new Quad(8, 4), material).move(-2, -2, 0));
    await engine.ready();
    engine.renderFrame(0);
    const pixels = [];
    for (const attachment of colors.keys())
      pixels.push(
        ...new Float32Array((await engine.readPixels(output, attachment)).data.buffer, 16 * ((SIZE * SIZE) >> 1), 4),
      );
    results.push(pixels);
  }
  engine.dispose();
  return results;
}

const colorMap = () => paint(32, (u, v) => [u, v, (Math.floor(8 * u) + Math.floor(8 * v)) % 2]);
const normalMap = () => paintNormals(64, (u, v) => 0.01 * Math.sin(12 * Math.PI * u) * Math.sin(8 * Math.PI * v));

const TWINS = {
  async unshaded(engine, ofNodes) {
    const graph = new GraphBuilder({ name: 'Unshaded', parameters: { Color: 'Color', ColorMap: 'Texture2D' } });
    const vertex = graph.add(classicNodes.CommonVert, {
      modelPosition: graph.attribute('inPosition'),
      worldViewProjectionMatrix: graph.world('WorldViewProjectionMatrix'),
      texCoord1: graph.attribute('inTexCoord'),
    });
    const { color } = graph.add(classicNodes.Unshaded, {
      texCoord: vertex.texCoord1,
      matColor: graph.parameter('Color').when('Color'),
      colorMap: graph.parameter('ColorMap').when('ColorMap'),
    });
    graph.setGlobal('position', vertex.projPosition).setGlobal('color', color);
    const material = ofNodes
      ? new Material(await graph.build())
      : await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
    return material.set('Color', [1, 0.7, 0.9, 1]).set('ColorMap', colorMap());
  },
  async lit(engine, ofNodes) {
    const graph = new GraphBuilder({
      name: 'Lit',
      parameters: { BaseColorMap: 'Texture2D', NormalMap: 'Texture2D', Metallic: 'Float', Roughness: 'Float' },
      linear: ['NormalMap'],
    });
    graph.add(stockNodes.PBROutput, {
      baseColor: graph.add(stockNodes.SampleTexture, { image: graph.parameter('BaseColorMap') }).color,
      normal: graph.add(stockNodes.NormalMap, { image: graph.parameter('NormalMap'), flipGreen: true }).result,
      metallic: graph.parameter('Metallic'),
      roughness: graph.parameter('Roughness'),
    });
    const material = ofNodes
      ? new Material(await graph.build())
      : (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('UseSpecularAA', false);
    return material
      .set('BaseColorMap', colorMap())
      .set('NormalMap', normalMap())
      .set('Metallic', 0.3)
      .set('Roughness', 0.4);
  },
};

/** A stock material, or its twin made of nodes. */
export function captureTwin(backend, name, ofNodes) {
  const setup = async (engine) => {
    const material = await TWINS[name](engine, ofNodes);

    const sphere = new Sphere(16, 24, 2);
    await generateTangents(sphere);
    engine.rootNode.attachChild(new Geometry('with tangents', sphere, material).move(-2.5, 0, 0));
    engine.rootNode.attachChild(
      new Geometry('without', new Box(1.5, 1.5, 1.5), material).move(2.5, 0, 0).rotate(0.5, 0.4, 0),
    );
    engine.rootNode.addLight(new DirectionalLight({ direction: [0.4, -0.6, -0.7] }));
    engine.rootNode.addLight(new AmbientLight({ color: [0.1, 0.1, 0.1] }));
  };
  return captureScene({ setup }, driverFor(backend));
}

/** Adds red to whatever the G-buffer holds, and so shows which surfaces were deferred. */
const MARKER = MaterialDef.define({
  name: 'Marker',
  techniques: {
    LightVolume: {
      vertex: 'in vec3 inPosition; void main() { gl_Position = vec4(2.0 * inPosition.xy - 1.0, 0.0, 1.0); }',
      fragment: `#import "Common/ShaderLib/GBufferRead.glsllib"
        out vec4 color;
        void main() { color = vec4(0.5 * GBuffer_read().pbr.albedo.g, 0.0, 0.0, 0.0); }`,
      renderState: { blend: 'Additive', depthTest: false, depthWrite: false },
    },
  },
});

/** A lit ball and an unlit one that both glow, of stock materials or of nodes, deferred and with bloom. */
export function captureEffects(backend, ofNodes) {
  const [green, blue, orange] = [
    [0.1, 0.6, 0.2],
    [0, 0.1, 0.9],
    [0.9, 0.3, 0],
  ];
  const materials = async (engine) => {
    if (!ofNodes) {
      const lit = (await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md')).set('UseSpecularAA', false);
      lit
        .set('BaseColor', [...green, 1])
        .set('Metallic', 0)
        .set('Roughness', 0.5);
      lit.set('Emissive', [...blue, 1]).set('EmissiveIntensity', 1);
      const unlit = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
      return [lit, unlit.set('Color', [...green, 1]).set('GlowColor', [...orange, 1])];
    }
    const [lit, unlit] = [new GraphBuilder({ name: 'Lit' }), new GraphBuilder({ name: 'Unlit' })];
    lit.add(stockNodes.PBROutput, { baseColor: green, emission: blue });
    unlit.add(stockNodes.UnlitOutput, { baseColor: green, glow: orange });
    return [new Material(await lit.build()), new Material(await unlit.build())];
  };
  const setup = async (engine) => {
    const { rootNode, viewPort } = engine;
    for (const [index, material] of (await materials(engine)).entries())
      rootNode.attachChild(new Geometry('ball', new Sphere(16, 24, 1.5), material).move(5 * index - 2.5, 0, 0));
    rootNode.addLight(new DirectionalLight({ direction: [0.4, -0.6, -0.7] }));
    rootNode.attachChild(new Geometry('marker', new Quad(1, 1), new Material(MARKER)));
    viewPort.addProcessor(new DeferredProcessor());
    viewPort.addProcessor(new FilterPostProcessor({ filters: [new BloomFilter({ glowMode: 'Objects' })] }));
  };
  return captureScene({ setup, options: { samples: 1 } }, driverFor(backend));
}

/** The scene of aegroto/JMEShaderNodesExample, with one of its two materials. */
export function captureExample(backend, url, path) {
  const setup = async (engine) => {
    engine.assets.registerLocator(new UrlLocator(url));
    const material = await engine.createMaterial(path);
    material.set('Tex', await engine.assets.loadTexture('textures/monkey texture.png', { wrap: 'Repeat' }));
    material.set('OverlayColor', [0.2, 0, 0.1, 1]).set('TexScale', 0.5).set('RotationSpeed', 2).set('MeshScale', 2);
    engine.rootNode.attachChild(new Geometry('box', new Box(1, 1, 1), material));
  };
  return captureScene({ setup, time: 0.3 }, driverFor(backend));
}
