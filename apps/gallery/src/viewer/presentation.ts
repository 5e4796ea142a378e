import {
  AmbientLight,
  Box,
  DirectionalLight,
  type Engine,
  Geometry,
  Light,
  Material,
  MaterialDef,
  Node,
  Quad,
  Spatial,
  Sphere,
  Texture,
} from '@engine/core';
import { fitToBounds } from '@engine/toolkit';
import { Studio } from '@engine/viewer';
import type { vec3, vec4 } from 'gl-matrix';

const VIEW_DIRECTION: vec3 = [-0.5, -0.3, -1];
const BACKDROP: vec4 = [0.13, 0.135, 0.15, 1];

const CUBE_MAP = MaterialDef.define({
  name: 'CubeMap',
  parameters: { Map: 'TextureCubeMap' },
  vertex: `uniform mat4 g_WorldViewProjectionMatrix; in vec3 inPosition; out vec3 direction;
    void main() { direction = inPosition; gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1.0); }`,
  fragment: `uniform samplerCube m_Map; in vec3 direction; out vec4 color;
    void main() { color = vec4(texture(m_Map, direction).rgb, 1.0); }`,
});

function light({ rootNode, viewPort }: Engine): void {
  viewPort.backgroundColor = [0.03, 0.035, 0.05, 1];
  rootNode.addLight(new DirectionalLight({ direction: [-0.4, -0.7, -0.6], color: [1.1, 1.05, 1] }));
  rootNode.addLight(new DirectionalLight({ direction: [0.8, -0.1, -0.4], color: [0.3, 0.35, 0.45] }));
  rootNode.addLight(new DirectionalLight({ direction: [0, -0.3, 1], color: [0.6, 0.6, 0.6] }));
  rootNode.addLight(new AmbientLight({ color: [0.25, 0.25, 0.25] }));
}

/** Puts a model on the stage, framed and lit. Outside the studio, nothing alters the colours that it is drawn in. */
export function present(engine: Engine, model: Spatial, inStudio: boolean): void {
  if (inStudio) {
    engine.viewPort.backgroundColor = BACKDROP;
    engine.states.attach(new Studio({ model, direction: VIEW_DIRECTION }));
    return;
  }
  engine.rootNode.attachChild(model);
  const distance = fitToBounds(engine.camera, model, { direction: VIEW_DIRECTION, margin: 0, fromAllSides: true });
  engine.camera.setFrustum({ near: distance / 100, far: distance * 20 });
  light(engine);
}

/** A model that shows an asset. What has no shape of its own gets a ball. */
export async function modelOf(engine: Engine, asset: unknown): Promise<Spatial> {
  if (asset instanceof Spatial) return asset.clone();
  if (asset instanceof Texture) return pictureOf(engine, asset);
  const material =
    asset instanceof Material ? asset : await engine.createMaterial('Common/MatDefs/Light/PBRLighting.j3md');
  const ball = new Node().attachChild(new Geometry('ball', new Sphere(32, 48, 1), material));
  return asset instanceof Light ? ball.addLight(asset) : ball;
}

async function pictureOf(engine: Engine, texture: Texture): Promise<Spatial> {
  if (texture.dimension === 'cube')
    return new Geometry('cube', new Box(1, 1, 1), new Material(CUBE_MAP).set('Map', texture));
  const material = (await engine.createMaterial('Common/MatDefs/Misc/Unshaded.j3md')).set('ColorMap', texture);
  material.transparent = true;
  material.additionalRenderState.set({ blend: 'Alpha', faceCull: 'Off' });
  return new Geometry('picture', new Quad(texture.image.width / texture.image.height, 1), material);
}
