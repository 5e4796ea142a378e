import { type Engine, Geometry, Material, MaterialDef, Quad } from '@engine/core';
import type { Driver, DriverFactory } from '@engine/core/driver';
import type { Backend } from '@engine/testing/playwright';
import { type Capture, captureScene, type ScreenshotScene } from '@engine/testing/screenshot';
import { driverFor } from '../support/drivers.js';
import { misuseWebGl2, misuseWebGpu } from './set-up.js';

async function setUpTiltedQuad(engine: Engine): Promise<void> {
  const material = await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md');
  material.set('Color', [0.5, 0.2, 0.1, 1]);
  engine.rootNode.attachChild(new Geometry('quad', new Quad(3, 2), material).rotate(0, 0, 0.3));
}

const FAULTS = {
  none(): void {},
  blank(engine: Engine): void {
    engine.rootNode.detachAllChildren();
  },
  errorEvent(engine: Engine): void {
    engine.rootNode.addControl({
      update(): void {
        throw new Error('a broken control');
      },
    });
  },
  async gpuValidation(engine: Engine): Promise<void> {
    await (engine.backend === 'webgpu' ? misuseWebGpu() : misuseWebGl2());
  },
  badShader(engine: Engine): void {
    const shader = 'void main() { nonsense; }';
    const def = MaterialDef.define({ name: 'Bad', parameters: {}, vertex: shader, fragment: shader });
    engine.rootNode.attachChild(new Geometry('bad', new Quad(1, 1), new Material(def)));
  },
};

function sceneWith(fault: keyof typeof FAULTS): ScreenshotScene {
  return {
    async setup(engine: Engine): Promise<void> {
      await setUpTiltedQuad(engine);
      await FAULTS[fault](engine);
    },
  };
}

export function capture(backend: Backend, fault: keyof typeof FAULTS = 'none'): Promise<Capture> {
  return captureScene(sceneWith(fault), driverFor(backend));
}

/** The frame is drawn, but never reaches the canvas. */
export function captureUnpresented(backend: Backend): Promise<Capture> {
  const real = driverFor(backend);
  const driver: DriverFactory = {
    backend,
    create: async (...args): Promise<Driver> => Object.assign(await real.create(...args), { present(): void {} }),
  };
  return captureScene(sceneWith('none'), driver);
}

/** The seconds that each frame's update was given. */
export async function stepsOf(time: number, steps: number): Promise<number[]> {
  const seen: number[] = [];
  const setup = (engine: Engine): void => void engine.rootNode.addControl({ update: (tpf: number) => seen.push(tpf) });
  await captureScene({ setup, time, steps }, driverFor('webgl2'));
  return seen;
}
