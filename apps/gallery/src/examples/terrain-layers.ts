import { AmbientLight, DirectionalLight, type Engine, stackImages, type Texture2D, TextureArray } from '@engine/core';
import { TerrainQuad } from '@engine/effects';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { fractal } from './shared/landscape.js';
import { paint, paintNormals } from './shared/paint.js';

const SIZE = 65;

export default {
  title: 'Terrain layers and afflictions',
  description:
    'Layers come from texture arrays. A second map drains the colour from the grass, and spreads a glowing blight.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera } = engine;
    const heightAt = (i: number): number => 16 * fractal((i % SIZE) / 20, Math.floor(i / SIZE) / 20) ** 2;
    const heights = Float32Array.from({ length: SIZE * SIZE }, (_, i) => heightAt(i));
    const terrain = new TerrainQuad('moor', 33, SIZE, heights);

    const grain = (u: number, v: number): number => fractal(4 * u, 4 * v, 4);
    const speckled = (color: ReadonlyVec3): Texture2D =>
      paint(64, (u, v) => vec3.scale([0, 0, 0], color, 0.6 + 0.4 * grain(u, v)));
    const stack = (...layers: Texture2D[]): TextureArray =>
      new TextureArray({
        image: stackImages(
          '2d-array',
          layers.map(({ image }) => image),
        ),
        wrap: 'Repeat',
      });
    const ramp = (value: number): number => Math.min(Math.max(value, 0), 1);

    const material = await engine.createMaterial('Common/MatDefs/Terrain/AdvancedPBRTerrain.j3md');
    const steepness = (u: number, v: number): number => 1 - (terrain.getNormal(64 * u - 32, 32 - 64 * v)?.[1] ?? 1);
    material
      .set('AlphaMap', paint(128, (u, v) => [1, ramp(10 * steepness(u, v) - 1), 0]).setWrap('EdgeClamp'))
      .set('AlbedoTextureArray', stack(speckled([0.4, 0.65, 0.2]), speckled([0.6, 0.55, 0.5])))
      .set('NormalParallaxTextureArray', stack(paintNormals(64, (u, v) => 0.1 * grain(u, v))));
    material.set('AlbedoMap_0', 0).set('AlbedoMap_0_scale', 6);
    // Rock has bumps, and keeps its colour.
    material.set('AlbedoMap_1', 1).set('AlbedoMap_1_scale', 6).set('NormalMap_1', 0).set('AfflictionMode_1', 0);

    // Red is how alive the ground is, and green how afflicted.
    const blight = paint(64, (u, v) => {
      const distance = Math.hypot(u - 0.62, v - 0.4);
      return [ramp(8 * distance - 1.6), ramp(1.1 - 3 * distance), 0];
    });
    material
      .set('AfflictionAlphaMap', blight.setWrap('EdgeClamp'))
      .set('SplatAlbedoMap', speckled([0.2, 0.02, 0.3]))
      .set('SplatNoiseVar', 1)
      .set('AfflictionRoughnessValue', 0.5)
      .set('AfflictionEmissiveColor', [0.15, 0, 0.1, 1]);
    rootNode.attachChild(terrain.setMaterial(material));

    rootNode.addLight(new DirectionalLight({ direction: [1, -1, -0.4], color: [1.5, 1.4, 1.2] }));
    rootNode.addLight(new AmbientLight({ color: [0.2, 0.24, 0.32] }));
    rootNode.addControl({
      update(): void {
        const angle = 0.1 * engine.time;
        camera.setLocation(48 * Math.sin(angle), 36, 48 * Math.cos(angle)).lookAt([0, 0, 4]);
      },
    });
  },
} satisfies Example;
