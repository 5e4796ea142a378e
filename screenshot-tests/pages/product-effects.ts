import {
  AmbientLight,
  Box,
  DirectionalLight,
  Geometry,
  GuiCamera,
  Material,
  MaterialDef,
  ParallelCamera,
  Quad,
} from '@engine/core';
import {
  ContactShadows,
  createShadowCatcher,
  DirectionalLightShadowRenderer,
  FilterPostProcessor,
  SelectionOutline,
  ToneMapFilter,
} from '@engine/effects';
import { createMeter } from '../support/light-meter.js';

const SIZE = 64;

// It has no shadow technique. Its vertex shader moves it, and its fragment shader cuts a hole.
const frame = MaterialDef.define({
  name: 'Frame',
  vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; out vec2 place;
    void main() { place = inPosition.xy; gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition + vec3(8, 0, 0), 1); }`,
  fragment: `in vec2 place; out vec4 color;
    void main() { if (all(lessThan(abs(place - 16.0), vec2(8.0)))) discard; color = vec4(0, 0, 0, 1); }`,
});

const createClearMeter = (backend) => createMeter(backend, SIZE, { alpha: true });

/** A black frame from (16, 12) to (48, 44), with a hole of half its size, and a half-clear outline of 4 pixels. */
export async function outline(backend) {
  const { engine, light } = await createClearMeter(backend);
  engine.camera = new GuiCamera();
  const shape = new Geometry('frame', new Quad(32, 32), new Material(frame)).move(8, 12, 0);
  engine.rootNode.attachChild(shape);
  engine.viewPort.addProcessor(new SelectionOutline({ selection: [shape], width: 4, color: [0, 1, 0, 0.5] }));
  engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [new ToneMapFilter()] }));
  const picture = await light();
  engine.dispose();
  return picture;
}

/** From above, one unit a pixel, with +x to the right and +z down. */
function lookDown(engine) {
  engine.camera = new ParallelCamera({ frustumHeight: SIZE }).setLocation(0, 100, 0).lookAt([0, 0, 0]);
}

/** A slab that casts from above the camera, in light of which three quarters come from the sun. */
export async function catchShadow(backend) {
  const { engine, light } = await createClearMeter(backend);
  lookDown(engine);
  const { rootNode, viewPort } = engine;
  const sun = new DirectionalLight({ direction: [0, -1, 0], color: [3, 3, 3] });
  rootNode.addLight(sun).addLight(new AmbientLight({ color: [1, 1, 1] })).shadowMode = 'CastAndReceive';
  const slab = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  rootNode.attachChild(new Geometry('slab', new Box(8, 1, 8), slab).move(0, 110, 0));
  const catcher = new Geometry('catcher', new Quad(80, 80), createShadowCatcher().set('Color', [1, 0, 0, 0.8]));
  rootNode.attachChild(catcher.rotate(-Math.PI / 2, 0, 0).move(-40, 0, 40));
  viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 150 }));
  const picture = await light();
  engine.dispose();
  return picture;
}

/** An unseen box of 16 by 16 at x = 10 and z = -12, at each of some heights. */
export async function contactShadows(backend, heights) {
  const { engine, light } = await createClearMeter(backend);
  lookDown(engine);
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.additionalRenderState.set({ colorWrite: false, depthWrite: false });
  const box = new Geometry('box', new Box(8, 1, 8), material);
  engine.rootNode.attachChild(box);
  const options = { center: [0, 0, 0], size: SIZE, height: 10, blur: 3, opacity: 1, resolution: 64 };
  engine.viewPort.addProcessor(new ContactShadows(box, options));
  const pictures = [];
  for (const height of heights) {
    box.setLocalTranslation(10, height + 1, -12);
    pictures.push(await light());
  }
  engine.dispose();
  return pictures;
}
