import { Box, Engine, Geometry } from '@engine/core';
import { GizmoAppState, type GizmoOptions, OrbitCameraAppState, PointerEventsAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';

let engine: Engine;
let gizmo: GizmoAppState;
const log: string[] = [];
const box = new Geometry('box', new Box(4, 4, 0.1));

/**
 * A canvas of 400 by 400 CSS pixels at the corner of a page that can scroll. The target is in its middle, where a unit
 * is 20 of those pixels. The other listeners come first, as they would in an application that adds a gizmo later.
 */
export async function start(): Promise<void> {
  document.body.style.cssText = 'margin: 0; height: 3000px';
  document.body.innerHTML = '<canvas style="width: 400px; height: 400px"></canvas>';
  const canvas = document.querySelector('canvas') as HTMLCanvasElement;
  engine = await Engine.create({ canvas, drivers: [webgl2()], samples: 1 });
  engine.rootNode.attachChild(box);
  Object.assign(engine.camera, { fovDegrees: 90 });
  const events = new PointerEventsAppState();
  events.on(box, 'click', () => log.push('box click'));
  canvas.addEventListener('click', () => log.push('page click'));
  engine.states.attachAll(events, new OrbitCameraAppState({ target: [0, 0, 0] }));
  engine.renderFrame(0);
}

export function use(options?: GizmoOptions): void {
  if (gizmo) engine.states.detach(gizmo);
  box.setLocalTranslation(0, 0, 0).setLocalRotation([0, 0, 0, 1]).setLocalScale(1);
  engine.camera.setLocation(0, 0, 10).lookAt([0, 0, 0]);
  if (options) {
    gizmo = new GizmoAppState({ target: box, ...options });
    gizmo.on('end', ({ handle, changed }) => log.push(`${handle.mode} ${handle.axes} ${changed}`));
    engine.states.attach(gizmo);
  }
  engine.renderFrame(0);
}

export function look() {
  engine.renderFrame(0.1);
  const { localTranslation: at, localRotation: turn, localScale: scale } = box;
  const cameraMoved =
    Math.hypot(engine.camera.location[0], engine.camera.location[1], engine.camera.location[2] - 10) > 1e-6;
  return { at, angle: 2 * Math.atan2(turn[2], turn[3]), scale, cameraMoved, scrollY, log: log.splice(0) };
}

/** Red, green and blue at a place in CSS pixels. */
export async function colorAt(x: number, y: number): Promise<number[]> {
  await engine.ready();
  engine.renderFrame(0);
  const { data, width } = await engine.readPixels();
  const at = 4 * engine.pixelRatio * (y * width + x);
  return [...data.subarray(at, at + 3)];
}

/** How many frames are drawn in a while, by an engine that draws on demand and is left alone. */
export async function framesAtRest(): Promise<number> {
  const wait = async () => {
    for (let i = 0; i < 12; i++) await new Promise(requestAnimationFrame);
  };
  engine.start({ onDemand: true });
  await wait();
  await wait();
  const frames = engine.framesDrawn;
  await wait();
  engine.stop();
  return engine.framesDrawn - frames;
}
