import { Engine, Node, ParallelCamera } from '@engine/core';
import {
  ChaseCameraAppState,
  FlyCamAppState,
  InputManager,
  JoyAxisTrigger,
  JoyButtonTrigger,
  MouseAxisTrigger,
  MouseButtonTrigger,
  OrbitCameraAppState,
  TouchTrigger,
} from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';

let engine: Engine;
let input: InputManager;
const log: string[] = [];
const hero = new Node('hero');

/** A canvas of 400 by 400 CSS pixels at the corner of a page that can scroll, and form fields beside it. */
export async function start(): Promise<void> {
  document.body.style.cssText = 'margin: 0; height: 3000px';
  document.body.innerHTML =
    '<canvas width="400" height="400" tabindex="0" style="float: left"></canvas><input><p contenteditable>.</p><button>b</button>';
  engine = await Engine.create({
    canvas: document.querySelector('canvas') as HTMLCanvasElement,
    drivers: [webgl2()],
    samples: 1,
  });
  engine.rootNode.attachChild(hero);
}

/** Detaches every state, puts the camera back, and attaches the one named. */
export function use(kind?: 'mappings' | 'fly' | 'orbit' | 'parallel orbit' | 'chase'): void {
  for (const state of engine.states) engine.states.detach(state);
  if (!kind) return;
  engine.camera.setLocation(0, 0, 10).lookAt([0, 0, 0]);
  if (kind === 'parallel orbit') engine.camera = new ParallelCamera({ frustumHeight: 8 });
  if (kind === 'fly') engine.states.attach(new FlyCamAppState({ moveSpeed: 2, rotationSpeed: 1 }));
  else if (kind === 'chase')
    engine.states.attach(new ChaseCameraAppState({ target: hero, verticalRotation: 0, smoothing: 0 }));
  else if (kind === 'mappings') engine.states.attach(createMappings());
  else engine.states.attach(new OrbitCameraAppState({ rotationSpeed: Math.PI, maxDistance: 30 }));
  engine.renderFrame(0);
}

function createMappings(): InputManager {
  input = new InputManager()
    .addMapping('jump', 'Space', 'KeyJ', new JoyButtonTrigger(0), new TouchTrigger())
    .addMapping('fire', new MouseButtonTrigger('Right'))
    .addMapping(
      'left',
      new MouseAxisTrigger('X', { negative: true, during: 'Left' }),
      new JoyAxisTrigger(0, { negative: true }),
    )
    .addMapping('next', new MouseAxisTrigger('Wheel', { negative: true }));
  input.addListener((name, pressed) => log.push(`${name} ${pressed ? 'down' : 'up'}`), 'jump', 'fire', 'next');
  input.addListener({ onAnalog: (name, value) => log.push(`${name} ${value.toFixed(2)}`) }, 'jump', 'left');
  return input;
}

/** Browsers deliver movement with their own frames. */
async function frame(seconds: number): Promise<void> {
  await new Promise(requestAnimationFrame);
  engine.renderFrame(seconds);
}

/** What the listeners were told, up to the end of one more frame. */
export async function heard(): Promise<string[]> {
  await frame(0.5);
  return log.splice(0);
}

export function cursor(): number[] {
  return [...(input.cursorPosition ?? [])];
}

/** The browser's tools cannot plug in a gamepad. */
export function holdGamepad(button: number, axis: number): void {
  navigator.getGamepads = () => [null, { index: 1, buttons: [{ value: button }], axes: [axis] } as unknown as Gamepad];
}

/** The camera after one more frame, and where it shows the origin. */
export async function pose(seconds = 0): Promise<Record<'location' | 'direction' | 'origin' | 'unit', number[]>> {
  await frame(seconds);
  const { camera } = engine;
  const screen = (x: number): number[] => [...camera.getScreenCoordinates([x, 0, 0])].slice(0, 2);
  return { location: [...camera.location], direction: [...camera.direction], origin: screen(0), unit: screen(1) };
}
