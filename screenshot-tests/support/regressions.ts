import { AmbientLight, type Engine, Geometry } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';

function geometriesOf(engine: Engine): Geometry[] {
  return [...engine.rootNode].filter((spatial) => spatial instanceof Geometry);
}

/** Each spoils a scene that has been set up. `name` picks the geometry to spoil. */
const SPOILERS = {
  'a lost shadow'(engine: Engine, name?: string) {
    engine.rootNode.getChild(name).shadowMode = 'Receive';
  },
  'a missing object'(engine: Engine, name?: string) {
    engine.rootNode.getChild(name).removeFromParent();
  },
  'a flipped normal map'(engine: Engine) {
    for (const material of new Set(geometriesOf(engine).map((geometry) => geometry.material))) {
      if (material.def.parameters.has('NormalType')) material.set('NormalType', -(material.get('NormalType') ?? -1));
    }
  },
  'a light 10% brighter'(engine: Engine) {
    const lights = [...engine.rootNode].flatMap((spatial) => spatial.localLights);
    const light = lights.find((each) => !(each instanceof AmbientLight));
    light.color = Array.from(light.color, (value, channel) => (channel < 3 ? 1.1 * value : value));
  },
  'a shift of two pixels'({ camera, canvas }: Engine) {
    const step = (2 * (camera.frustumTop - camera.frustumBottom)) / canvas.height;
    camera.setFrustum({ bottom: camera.frustumBottom + step, top: camera.frustumTop + step });
  },
  // This one is an option of the engine.
  'wrong gamma'() {},
};

export interface Regression {
  readonly kind: keyof typeof SPOILERS;
  readonly name?: string;
}

/** The scene with a fault in it, such as a comparison has to find. */
export function regressed(scene: ScreenshotScene, { kind, name }: Regression): ScreenshotScene {
  return {
    ...scene,
    options: { ...scene.options, ...(kind === 'wrong gamma' && { gammaCorrection: false }) },
    async setup(engine) {
      await scene.setup(engine);
      SPOILERS[kind](engine, name);
    },
  };
}
