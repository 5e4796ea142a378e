import {
  AmbientLight,
  DirectionalLight,
  Engine,
  FrameBuffer,
  Geometry,
  Material,
  MaterialDef,
  Node,
  PointLight,
  Quad,
  SpotLight,
  Texture2D,
} from '@engine/core';
import { Dice } from '../../packages/core/test/support/dice.js';
import { driverFor } from '../support/drivers.js';
import { createMeter } from '../support/light-meter.js';

/** Odd, so that one pixel is centred on the origin, and large, because vertices snap to fractions of a pixel. */
const SIZE = 255;
const LIGHTS = { DirectionalLight, PointLight, SpotLight };

/** A white matte surface at the origin, facing +z, as a shader for jME lights it. */
const DEFINITIONS = {
  jME: MaterialDef.define({
    name: 'Lambert',
    lightMode: 'SinglePassAndImageBased',
    vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition;
      void main() { gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
    fragment: `#import "Common/ShaderLib/Lighting.glsllib"
      uniform vec4 g_LightData[NB_LIGHTS];
      void main() {
        vec4 direction;
        vec3 toLight;
        lightComputeDir(vec3(0.0), g_LightData[0].w, g_LightData[1], direction, toLight);
        if (g_LightData[0].w > 1.0) direction.w *= computeSpotFalloff(g_LightData[2], toLight);
        gl_FragColor = vec4(g_LightData[0].rgb * direction.z * direction.w, 1.0);
      }`,
  }),
};

/** The linear colour at the origin of each case's quad, which faces +z until it is transformed. */
export async function shade(backend, cases) {
  const canvas = document.createElement('canvas');
  const engine = await Engine.create({ canvas, drivers: [driverFor(backend)] });
  const texture = new Texture2D({ width: SIZE, height: SIZE, format: 'rgba32float' });
  engine.viewPort.output = new FrameBuffer({ colors: [texture] });
  const colors = [];
  for (const { definition, parameters, lights, eye, rotation, scale } of cases) {
    const material = await engine.createMaterial(DEFINITIONS[definition] ?? `Common/MatDefs/Light/${definition}.j3md`);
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

// Red is the walk's light, green the loop's, and blue the number of lights that the walk had to look at.
const bothWalks = `#import "Common/ShaderLib/Lights.glsllib"
in vec3 position;
out vec4 color;
void main() {
  LightWalk walk = Lights_at(position, vec3(0.0));
  IncomingLight light;
  while (Lights_next(walk, light)) color.r += light.color.r * (2.0 + light.direction.x);
  for (int i = 0; i < Lights_count(); i++) {
    light = Lights_get(i, position);
    color.g += light.color.r * (2.0 + light.direction.x);
  }
  for (int at = Lights_at(position, vec3(0.0)).group; at >= 0; at = int(Lights_rows[at].w)) {
    vec4 group = Lights_rows[at];
    uint bucket = uint(group.z) + (Lights_bucket(position * group.x) & uint(group.y));
    color.b += group.x < 0.0 ? group.y : float(Lights_word(bucket + 1u) - Lights_word(bucket));
  }
}`;

/** Lights a slanted sheet with 1,024 lights of many sizes, in two nested subtrees. */
export async function compareWalks(backend) {
  const { engine, light } = await createMeter(backend, 48);
  const vertex = `uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix; in vec3 inPosition; out vec3 position;
    void main() {
      position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz;
      gl_Position = g_ViewProjectionMatrix * vec4(position, 1.0);
    }`;
  const material = new Material(MaterialDef.define({ name: 'Walks', vertex, fragment: bothWalks }));
  const sheet = new Geometry('sheet', new Quad(12, 12), material).move(-6, -6, -1).rotate(0.15, 0, 0);
  engine.rootNode.attachChild(sheet).addLight(new DirectionalLight({ color: [0.1, 0, 0] }));
  const dice = new Dice(2);
  const lights = 1024;
  for (let i = 1; i < lights; i++) {
    const position = [dice.number(-6, 6), dice.number(-6, 6), dice.number(-1, 1)];
    const reach = i % 90 === 0 ? dice.number(2, 6) : dice.number(0.15, 0.5);
    const spot = { position, direction: dice.direction(), spotRange: reach, spotOuterAngle: dice.number(0.4, 1.5) };
    const fading = i % 5 ? {} : { physical: true, color: [0.01, 0, 0] };
    (i % 4 ? engine.rootNode : sheet).addLight(
      i % 3 ? new PointLight({ position, radius: reach, ...fading }) : new SpotLight({ ...spot, ...fading }),
    );
  }
  const data = await light();
  engine.dispose();
  const pixels = Array.from({ length: data.length / 4 }, (_, i) => data.subarray(4 * i));
  return {
    lights,
    difference: Math.max(...pixels.map(([walked, looped]) => Math.abs(walked - looped))),
    brightest: Math.max(...pixels.map(([, looped]) => looped)),
    visits: pixels.reduce((sum, pixel) => sum + pixel[2], 0) / pixels.length,
  };
}
