import {
  AmbientLight,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Node,
  PointLight,
  Quad,
  SpotLight,
  Texture2D,
} from '@engine/core';
import { driverFor } from '../support/drivers.js';

/** Odd, so that one pixel is centred on the origin, and large, because vertices snap to fractions of a pixel. */
const SIZE = 255;
const LIGHTS = { DirectionalLight, PointLight, SpotLight };

/** The linear colour at the origin of each case's quad, which faces +z until it is transformed. */
export async function shade(backend, cases) {
  const canvas = document.createElement('canvas');
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const texture = new Texture2D({ width: SIZE, height: SIZE, format: 'rgba32float' });
  engine.viewPort.output = new FrameBuffer({ colors: [texture] });
  const colors = [];
  for (const { parameters, lights, eye, rotation, scale } of cases) {
    const material = await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
    for (const [name, value] of Object.entries(parameters)) material.set(name, value);
    const turned = new Node().setLocalRotation(rotation);
    turned.attachChild(new Geometry('quad', new Quad(2, 2), material).move(-0.9, -1.2, 0));
    const scaled = new Node().setLocalScale(scale).attachChild(turned);
    for (const { type, ...options } of lights) scaled.addLight(new LIGHTS[type](options));
    // A light elsewhere in the graph must not reach the quad.
    const elsewhere = new Node().addLight(new AmbientLight());
    engine.rootNode.detachAllChildren().attachChild(scaled).attachChild(elsewhere);
    engine.camera.setLocation(eye).lookAt([0, 0, 0]);
    await engine.ready();
    engine.renderFrame(0);
    const { data } = await engine.readPixels(engine.viewPort.output);
    colors.push([...new Float32Array(data.buffer, 16 * ((SIZE * SIZE) >> 1), 3)]);
  }
  engine.dispose();
  return colors;
}
