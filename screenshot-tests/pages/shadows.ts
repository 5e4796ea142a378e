import { DirectionalLight, Geometry, Material, MaterialDef, PointLight, Quad, Sphere, SpotLight } from '@engine/core';
import { DirectionalLightShadowRenderer, PointLightShadowRenderer, SpotLightShadowRenderer } from '@engine/effects';
import { createMeter, loseDevice } from '../support/light-meter.js';

// It has no shadow technique, and its vertex shader moves it.
const gauge = MaterialDef.define({
  name: 'Gauge',
  parameters: { Shift: 'Vector3', Index: 'Float', ShowPlace: 'Boolean' },
  vertex: `uniform mat4 g_WorldMatrix, g_ViewProjectionMatrix; uniform vec3 m_Shift;
    in vec3 inPosition, inNormal; out vec3 position, normal;
    void main() {
      position = (g_WorldMatrix * vec4(inPosition, 1.0)).xyz + m_Shift;
      normal = mat3(g_WorldMatrix) * inNormal;
      gl_Position = g_ViewProjectionMatrix * vec4(position, 1.0);
    }`,
  fragment: `#import "Common/ShaderLib/Lights.glsllib"
    uniform float m_Index; uniform bool m_ShowPlace;
    in vec3 position, normal; out vec4 color;
    void main() {
      color = vec4(-1.0);
      LightWalk walk = Lights_at(position, normalize(normal));
      IncomingLight light;
      while (Lights_next(walk, light)) color.rgb += sign(light.color) * 2.0 * walk.shadow;
      if (m_ShowPlace) color = vec4(position, m_Index);
    }`,
});

/**
 * Balls over a floor, under a red sun, a green spot light and a blue point light. For each pixel, gives its place and its
 * ball's index (-1 for the floor, -2 for none), and from -1 to 1 how much of each light it gets.
 */
export async function measureShadows(backend, balls, lights) {
  const { engine, light } = await createMeter(backend, 128);
  const { rootNode, viewPort, camera } = engine;
  const floor = new Geometry('floor', new Quad(100, 100), new Material(gauge).set('Index', -1));
  rootNode.attachChild(floor.rotate(-Math.PI / 2, 0, 0).move(-50, 0, 20)).shadowMode = 'CastAndReceive';
  const sphere = new Sphere(32, 48, 1);
  for (const [index, { center, radius, mode }] of balls.entries()) {
    const material = new Material(gauge).set('Index', index).set('Shift', [0, 0.5, 0]);
    const ball = new Geometry('ball', sphere, material).setLocalScale(radius, radius, radius);
    ball.setLocalTranslation(center).move(0, -0.5, 0).shadowMode = mode;
    ball.cullHint = 'Never';
    rootNode.attachChild(ball);
  }
  const sun = new DirectionalLight({ ...lights[0], color: [1, 0, 0] });
  const spot = new SpotLight({ ...lights[1], color: [0, 1, 0] });
  const lamp = new PointLight({ ...lights[2], color: [0, 0, 1] });
  rootNode.addLight(sun).addLight(spot).addLight(lamp);
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun));
  viewPort.addProcessor(new SpotLightShadowRenderer(spot, { edgesThickness: 6 }));
  viewPort.addProcessor(new PointLightShadowRenderer(lamp));
  viewPort.backgroundColor = [-2, -2, -2, -2];
  camera.setLocation(1, 9, 12).lookAt([0, 0, -2]);

  const shares = await light();
  await loseDevice(engine);
  const afterLoss = await light();
  for (const { material } of rootNode.children) material.set('ShowPlace', true);
  const places = await light();
  engine.dispose();
  return { places, shares, survivesLoss: shares.every((value, i) => value === afterLoss[i]) };
}
