import { AmbientLight, DirectionalLight, type Engine } from '@engine/core';
import { FilterPostProcessor, FogFilter, FXAAFilter, SkyFactory, TerrainQuad, ToneMapFilter } from '@engine/effects';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { fractal, paintSky, TO_SUN } from './shared/landscape.js';
import { paint } from './shared/paint.js';

const SIZE = 257;
const LAYERS: readonly ReadonlyVec3[] = [
  [0.38, 0.56, 0.2],
  [0.55, 0.5, 0.45],
  [1, 1, 1],
];

export default {
  title: 'Terrain and sky',
  description: 'Grass, rock and snow are splatted on a height map under a panorama. The camera follows the ground.',
  options: { samples: 1 },
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera } = engine;
    const heightAt = (i: number): number => 75 * fractal((i % SIZE) / 48, Math.floor(i / SIZE) / 48) ** 2;
    const terrain = new TerrainQuad(
      'hills',
      33,
      SIZE,
      Float32Array.from({ length: SIZE * SIZE }, (_, i) => heightAt(i)),
    );

    // Each channel paints one layer over the last: rock where it is steep, and snow where it is high.
    const ramp = (value: number): number => Math.min(Math.max(value, 0), 1);
    const shares = paint(256, (u, v) => {
      const [x, z] = [(u - 0.5) * 256, (0.5 - v) * 256];
      const level = terrain.getNormal(x, z)?.[1] ?? 1;
      return [1, ramp(8 * (0.85 - level)), ramp((terrain.getHeight(x, z) - 40 + 12 * level) / 4 - 1.5)];
    });
    const material = await engine.createMaterial('Common/MatDefs/Terrain/PBRTerrain.j3md');
    material.set('AlphaMap', shares.setWrap('EdgeClamp'));
    for (const [layer, color] of LAYERS.entries()) {
      const grain = paint(64, (u, v) => vec3.scale([0, 0, 0], color, 0.65 + 0.35 * fractal(8 * u, 8 * v, 8)));
      material.set(`AlbedoMap_${layer}`, grain).set(`AlbedoMap_${layer}_scale`, 20);
    }
    rootNode.attachChild(terrain.setMaterial(material));

    rootNode.attachChild(await SkyFactory.createSky(engine.assets, paintSky()));
    rootNode.addLight(new DirectionalLight({ direction: vec3.negate([0, 0, 0], TO_SUN), color: [1.6, 1.4, 1.1] }));
    rootNode.addLight(new AmbientLight({ color: [0.25, 0.3, 0.42] }));
    const haze = new FogFilter({ fogColor: [0.62, 0.68, 0.76, 1], fogDensity: 1, fogDistance: 280, coversSky: false });
    engine.viewPort.addProcessor(new FilterPostProcessor({ filters: [haze, new ToneMapFilter(), new FXAAFilter()] }));

    rootNode.addControl({
      update(): void {
        const angle = 0.25 + 0.04 * engine.time;
        const [x, z] = [105 * Math.sin(angle), 105 * Math.cos(angle)];
        camera.setLocation(x, 42 + terrain.getHeight(x, z) / 3, z).lookAt([0, 36, 0]);
      },
    });
  },
} satisfies Example;
