import { Box, Engine, FULL_SCREEN_VERTEX, Geometry, Material, MaterialDef, Node, PointLight } from '@engine/core';
import { DebugKeysAppState, InspectorAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';

let engine: Engine;
let box: Geometry;
const lamp = new PointLight({ name: 'lamp', position: [-5, 5, 0] });

/**
 * A canvas of 800 by 400 at the page's corner, drawn on demand. A unit is 20 pixels, and a red box is at 200, 200. A
 * filter swaps red and green. The crowd is hidden, for it is there to fill the tree.
 */
export async function start(backend: string, crowdSize: number): Promise<void> {
  document.body.style.margin = '0';
  document.body.innerHTML = '<canvas id="stage" tabindex="0" style="width: 80px; height: 400px"></canvas>';
  const canvas = document.querySelector('canvas') as HTMLCanvasElement;
  engine = await Engine.create({ canvas, drivers: [backend === 'webgpu' ? webgpu() : webgl2()], samples: 1 });
  Object.assign(engine.camera, { fovDegrees: 90 });
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  box = new Geometry('<b>box</b>', new Box(3, 3, 0.1), material.set('Color', 'red')).move(-10, 0, 0);
  const crowd = new Node('crowd');
  crowd.cullHint = 'Always';
  for (let i = 0; i < crowdSize; i++) crowd.attachChild(new Geometry(`member ${i}`, box.mesh, material));
  engine.rootNode.attachChild(box).attachChild(crowd).addLight(lamp);
  const fragment = `uniform sampler2D g_Color; in vec2 texCoord; out vec4 color;
    void main() { color = texture(g_Color, texCoord).grba; }`;
  const swap = new Material(MaterialDef.define({ name: 'Swap', vertex: FULL_SCREEN_VERTEX, fragment }));
  engine.viewPort.graph.add({
    name: 'Swap',
    reads: ['color', 'depth'],
    writes: ['color'],
    execute: (pass) => pass.drawMaterial(swap),
  });
  engine.states.attach(new DebugKeysAppState());
  await engine.ready();
  engine.renderFrame(0);
  // A resize frees the spare target of the rehearsal, which would else go at some time during the test.
  canvas.style.width = '800px';
  engine.start({ onDemand: true });
  while (canvas.width < 800) await new Promise(requestAnimationFrame);
  engine.renderFrame(0);
}

export function look() {
  return {
    selected: engine.states.getState(InspectorAppState)?.selected?.name,
    at: [...box.localTranslation],
    color: box.material?.get('Color'),
    lamp: [lamp.color[0], lamp.position[0], lamp.radius],
  };
}

/** All that the inspector might leave behind. */
export function traces() {
  return {
    elements: document.querySelectorAll('*').length,
    states: [...engine.states].filter((state) => !(state instanceof InspectorAppState)).length,
    views: engine.renderManager.mainViews.length,
    profiled: engine.profiler !== undefined,
    textures: engine.stats.textures,
  };
}

export async function framesAtRest(): Promise<number> {
  const frames = engine.framesDrawn;
  await new Promise((resolve) => setTimeout(resolve, 600));
  return engine.framesDrawn - frames;
}
