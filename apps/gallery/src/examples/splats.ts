import {
  AmbientLight,
  Cylinder,
  DirectionalLight,
  type Engine,
  Geometry,
  Material,
  MaterialDef,
  type Mesh,
  Sphere,
  Torus,
} from '@engine/core';
import { SplatCloud } from '@engine/effects';
import type { Example } from '../example.js';
import { breatheMist, growTree, polishOpal } from './shared/bonsai.js';

const BUBBLES = [
  [0.4, 0.24, 0.3, 0.15],
  [-0.85, 0.62, 0.1, 0.1],
  [0.78, 0.72, 0.35, 0.07],
];

const Soap = MaterialDef.define({
  name: 'Soap',
  renderState: { blend: 'Alpha', depthWrite: false },
  vertex: `
    uniform mat4 g_WorldViewProjectionMatrix;
    uniform mat3 g_NormalMatrix;
    in vec3 inPosition, inNormal;
    out vec3 normal;
    void main() {
      normal = g_NormalMatrix * inNormal;
      gl_Position = g_WorldViewProjectionMatrix * vec4(inPosition, 1);
    }`,
  fragment: `
    in vec3 normal;
    out vec4 color;
    void main() {
      vec3 n = normalize(normal);
      float glint = pow(max(dot(n, vec3(-0.4, 0.6, 0.69)), 0.0), 50.0);
      color = vec4(0.7 + 0.3 * cos(9.0 * n.z + vec3(0, 2, 4)) + glint, 0.04 + 0.7 * pow(1.0 - abs(n.z), 2.0) + 0.7 * glint);
    }`,
});

export default {
  title: 'Gaussian splats',
  description:
    'The tree, the mist and the opals are clouds of splats, sorted together in a worker. The bowl and the bubbles are meshes. Orbit to see the opals change colour, or drop a PLY or SPZ scan here.',
  async setup(engine: Engine): Promise<void> {
    const { rootNode } = engine;
    engine.viewPort.backgroundColor = '#232a40';
    engine.camera.setFrustum({ near: 0.1, far: 100 }).setLocation(0.3, 1.35, 3.1).lookAt([0.05, 0.72, 0]);

    const mist = new SplatCloud('mist', breatheMist());
    mist.addControl({ update: (tpf: number) => mist.rotate(0, 0.15 * tpf, 0) });
    rootNode.attachChild(new SplatCloud('tree', growTree()));
    rootNode.attachChild(mist.setLocalTranslation(0, -0.15, 0));
    const opal = new SplatCloud('opal', polishOpal());
    rootNode.attachChild(opal.setLocalTranslation(-0.36, 0.22, 0.36).setLocalScale(0.12));
    rootNode.attachChild(opal.clone().setLocalTranslation(-0.14, 0.16, 0.52).setLocalScale(0.07).rotate(0, 2, 1));

    rootNode.addLight(new DirectionalLight({ direction: [0.5, -0.75, -0.45] }));
    rootNode.addLight(new AmbientLight({ color: [0.25, 0.25, 0.35] }));
    const glaze = await engine.createMaterial('Common/MatDefs/Light/Lighting.j3md');
    glaze.set('UseMaterialColors', true).set('Diffuse', '#3f8f96').set('Ambient', '#3f8f96');
    glaze.set('Specular', [1, 1, 1, 1]).set('Shininess', 60);
    const addToBowl = (mesh: Mesh, y: number): unknown =>
      rootNode.attachChild(new Geometry('bowl', mesh, glaze).setLocalTranslation(0, y, 0).rotate(Math.PI / 2, 0, 0));
    addToBowl(new Torus(64, 12, 0.045, 0.76), 0.02);
    addToBowl(new Cylinder(2, 64, 0.77, 0.26, { radius2: 0.58, closed: true }), -0.12);

    const soap = new Material(Soap);
    soap.transparent = true;
    for (const [x, y, z, radius] of BUBBLES) {
      rootNode.attachChild(new Geometry('bubble', new Sphere(24, 32, radius), soap).setLocalTranslation(x, y, z));
    }
  },
} satisfies Example;
