import {
  AmbientLight,
  Box,
  DirectionalLight,
  type Engine,
  Geometry,
  type ParameterInput,
  Sphere,
  Texture2D,
} from '@engine/core';
import type { Example } from '../example.js';
import { paint, paintNormals } from './shared/paint.js';
import { unlit } from './shared/still-life.js';

type Parameters = Record<string, ParameterInput>;

const studs = (u: number, v: number): number =>
  Math.min(1, 2 * Math.max(0, Math.sin(6 * Math.PI * u) * Math.sin(6 * Math.PI * v)));

export default {
  title: 'Phong and PBR',
  description:
    'Phong above: plain, per vertex, ramp, reflection, fog; colour, normal, parallax, steep parallax and alpha maps. ' +
    'PBR below: spec-gloss, clear coat, glass, emission, and a map with its own transform.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, camera, viewPort } = engine;
    const colors = paint(64, (u, v) => [0.9, 0.3 + 0.6 * studs(u, v), 0.2]);
    const heights = paint(64, (u, v) => [studs(u, v), 0, 0]);
    const bumps = { NormalMap: paintNormals(64, (u, v) => 0.03 * studs(u, v)), NormalType: 1 };
    const steps = Uint8Array.of(40, 40, 90, 255, 150, 150, 190, 255, 255, 255, 255, 255);
    const ramp = new Texture2D({ width: 3, height: 1, data: steps, magFilter: 'Nearest' });
    const red = {
      UseMaterialColors: true,
      Ambient: [0.8, 0.1, 0.1, 1],
      Diffuse: [0.8, 0.1, 0.1, 1],
      Specular: [1, 1, 1, 1],
      Shininess: 40,
    };
    const phong: Parameters[] = [
      red,
      { ...red, VertexLighting: true },
      { ColorRamp: ramp },
      { ...red, Diffuse: [0, 0, 0.2, 1], EnvMap: colors, EnvMapAsSphereMap: true, FresnelParams: [0.3, 0.7, 2] },
      { ...red, UseFog: true, FogColor: [0.5, 0.6, 0.7, 1], LinearFog: [9.5, 11] },
      { DiffuseMap: colors },
      { DiffuseMap: colors, ...bumps },
      { DiffuseMap: colors, ...bumps, ParallaxMap: heights, ParallaxHeight: 0.1 },
      { DiffuseMap: colors, ...bumps, ParallaxMap: heights, ParallaxHeight: 0.1, SteepParallax: true },
      { DiffuseMap: colors, AlphaMap: heights, AlphaDiscardThreshold: 0.3 },
    ];
    const pbr: Parameters[] = [
      { UseSpecGloss: true, BaseColor: [0, 0.1, 0.4, 1], Specular: [0.8, 0.5, 0.1, 1], Glossiness: 0.55 },
      { BaseColor: [0.1, 0.5, 0.1, 1], ...bumps, ClearCoat: 1, ClearCoatRoughness: 0.2 },
      { BaseColor: [0.8, 0.8, 0.8, 1], Roughness: 0.2, Transmission: 1 },
      { BaseColor: [0.1, 0.1, 0.1, 1], EmissiveMap: heights, EmissiveIntensity: 1 },
      { BaseColorMap: colors, BaseColorMapTransform: [1, 0.5, 0, -0.5, 1, 0, 0, 0, 1] },
    ];
    const [sphere, box] = [new Sphere(16, 24, 0.85), new Box(0.62, 0.62, 0.62)];
    for (const [i, parameters] of [...phong, ...pbr].entries()) {
      const isPbr = i >= phong.length;
      const path: string = `Common/MatDefs/Light/${isPbr ? 'PBRLighting' : 'Lighting'}.j3md`;
      const material = await engine.createMaterial(path);
      for (const [name, value] of Object.entries({ ...(isPbr && { Metallic: 0 }), ...parameters }))
        material.set(name, value);
      if (parameters.Transmission) {
        material.transparent = true;
        material.additionalRenderState.set({ blend: 'PremultAlpha' });
      }
      const row = Math.floor(i / 5);
      const geometry = new Geometry('sample', row === 1 ? box : sphere, material).rotate(0.4, 0.5, 0);
      rootNode.attachChild(geometry.move(2 * (i % 5) - 4, 2.2 - 2.2 * row, 0));
    }
    const bar = new Geometry('bar', new Box(1.2, 0.15, 0.1), await unlit(engine, [0.9, 0.6, 0.1]));
    rootNode.attachChild(bar.move(0, -2.5, -1.5));
    rootNode.addLight(new DirectionalLight({ direction: [0.4, -0.5, -0.8] }));
    rootNode.addLight(new AmbientLight({ color: [0.08, 0.08, 0.1] }));
    viewPort.backgroundColor = [0.02, 0.025, 0.04, 1];
    camera.setLocation(0, 0, 10.2).lookAt([0, 0, 0]);
  },
} satisfies Example;
