import type { XRAppState, XRMode } from '@engine/xr';
import { quat, vec3 } from 'gl-matrix';
import { metaQuest3, XRDevice } from 'iwer';
import { EmulatedRoom } from './emulated-room.js';

const HELP = {
  'immersive-vr':
    'Point with the mouse. Click: select. Hold G: grab. Hold T: teleport. H: hands. W, A, S, D and the arrows: move.',
  'immersive-ar': 'Point with the mouse at the floor or the table, and click. W, A, S, D and the arrows: move.',
};

/** Runs a session on Meta's emulator, whose head and right hand follow the keyboard and the mouse. */
export async function emulate(xr: XRAppState, mode: XRMode): Promise<void> {
  const device = new XRDevice(metaQuest3, { stereoEnabled: mode === 'immersive-vr', fovy: 1.3 });
  const life = new AbortController();
  device.installRuntime({ forceInstall: true });
  if (mode === 'immersive-ar') device.installSEM(EmulatedRoom);
  const end = (): void => {
    life.abort();
    device.uninstallRuntime();
  };
  try {
    await xr.enter(mode);
  } catch (error) {
    end();
    throw error;
  }
  life.signal.addEventListener('abort', xr.on('exit', end));

  const leave = Object.assign(document.createElement('button'), { textContent: 'Leave', onclick: () => xr.exit() });
  const help = document.createElement('p');
  help.style.cssText = 'position: absolute; bottom: 0; z-index: 9; padding: 8px; color: white; background: #000a';
  help.append(HELP[mode], ' ', leave);
  device.canvasContainer.append(help);
  steer(device, xr, mode === 'immersive-ar' ? -0.6 : -0.2, life.signal);
}

function steer(device: XRDevice, xr: XRAppState, pitch: number, signal: AbortSignal): void {
  const { controllers, hands, canvasContainer, position } = device;
  const keys = new Set<string>();
  const pointer = { x: 0, y: 0, down: false };
  let yaw = 0;
  const listen = { signal, capture: true };
  const onKey = (event: KeyboardEvent): void => {
    if (event.type === 'keyup') keys.delete(event.code);
    else keys.add(event.code);
    if (event.type === 'keyup' && event.code === 'KeyH') {
      device.primaryInputMode = device.primaryInputMode === 'hand' ? 'controller' : 'hand';
    }
    if (event.code === 'Escape') void xr.exit();
    if (event.code.startsWith('Arrow')) event.preventDefault();
  };
  for (const type of ['keydown', 'keyup'] as const) addEventListener(type, onKey, listen);
  const onPointer = ({ clientX, clientY, buttons }: PointerEvent): void => {
    const width = device.stereoEnabled ? innerWidth / 2 : innerWidth;
    const perPixel = (2 * Math.tan(device.fovy / 2)) / innerHeight;
    pointer.x = ((clientX % width) - width / 2) * perPixel;
    pointer.y = (innerHeight / 2 - clientY) * perPixel;
    pointer.down = buttons > 0;
    // At once, so that a click between two frames is not lost.
    if (pointer.down) controllers.right?.setButtonValueImmediate('trigger', 1);
  };
  for (const type of ['pointermove', 'pointerdown', 'pointerup'] as const) {
    canvasContainer.addEventListener(type, onPointer, listen);
  }

  const axis = (negative: string, positive: string): number => +keys.has(positive) - +keys.has(negative);
  const turned = (left: number, up: number): quat => quat.fromEuler(quat.create(), up * 57.3, left * 57.3, 0);
  let last = performance.now();
  const step = (now: number): void => {
    if (signal.aborted) return;
    requestAnimationFrame(step);
    const seconds = Math.min(Math.max(now - last, 0) / 1000, 0.1);
    last = now;
    yaw += 1.5 * seconds * axis('ArrowRight', 'ArrowLeft');
    pitch = Math.min(Math.max(pitch + seconds * axis('ArrowDown', 'ArrowUp'), -1.4), 1.4);
    const head = turned(yaw, pitch);
    const walk = vec3.transformQuat([0, 0, 0], [axis('KeyA', 'KeyD'), 0, axis('KeyW', 'KeyS')], turned(yaw, 0));
    vec3.scaleAndAdd(position.vec3, position.vec3, walk, 1.5 * seconds);
    quat.copy(device.quaternion.quat, head);

    const aim = quat.rotationTo(
      quat.create(),
      [0, 0, -1],
      vec3.normalize([0, 0, 0], [pointer.x - 0.07, pointer.y + 0.1, -1]),
    );
    for (const side of ['left', 'right'] as const) {
      const offset = vec3.transformQuat([0, 0, 0], [side === 'left' ? -0.15 : 0.12, -0.17, -0.35], head);
      for (const input of [controllers[side], hands[side]]) {
        if (!input) continue;
        vec3.add(input.position.vec3, position.vec3, offset);
        quat.multiply(input.quaternion.quat, head, side === 'left' ? quat.create() : aim);
      }
    }
    controllers.right?.updateButtonValue('trigger', +pointer.down);
    controllers.right?.updateButtonValue('squeeze', +keys.has('KeyG'));
    controllers.right?.updateAxes('thumbstick', 0, -keys.has('KeyT'));
    hands.right?.updatePinchValue(+(pointer.down || keys.has('KeyG')));
  };
  requestAnimationFrame(step);
}
