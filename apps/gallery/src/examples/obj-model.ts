import { AmbientLight, DirectionalLight, type Engine, MemoryLocator } from '@engine/core';
import { registerLoaders } from '@engine/loaders';
import type { Example } from '../example.js';

/** An arrow that points up, which is one concave face, on a roof whose two halves blend. */
const OBJ = `mtllib sign.mtl
o arrow
v 0 3 0
v -2 1 0
v -0.8 1 0
v -0.8 -1 0
v 0.8 -1 0
v 0.8 1 0
v 2 1 0
vt 0.5 1
vt 0 0.5
vt 0.3 0.5
vt 0.3 0
vt 0.7 0
vt 0.7 0.5
vt 1 0.5
usemtl paint
f 1/1 2/2 3/3 4/4 5/5 6/6 7/7
o roof
v 0 -1 -1
v 0 -1 2
v 3.5 -2.5 2
v 3.5 -2.5 -1
v -3.5 -2.5 -1
v -3.5 -2.5 2
usemtl slate
s 1
f -6 -5 -4 -3
f -5 -6 -2 -1
`;

/** The path is from another machine, and in another letter case. */
const MTL = String.raw`newmtl paint
map_Kd -clamp on C:\Art\Maps\Stripes.TGA
newmtl slate
Kd 0.1 0.25 0.5
Ks 0.5 0.5 0.5
Ns 30
`;

/** A TGA of 1 × 32 pixels in two runs, bottom first: yellow below red. */
const TGA = Uint8Array.of(0, 0, 10, ...Array(9).fill(0), 1, 0, 32, 0, 24, 0, 0x8f, 40, 200, 250, 0x8f, 40, 50, 230);

export default {
  title: 'OBJ model',
  description: 'An OBJ with its materials and a TGA. Drop a file of any format on the page to see your own.',
  async setup(engine: Engine): Promise<void> {
    const files = new MemoryLocator({ 'Sign/sign.obj': OBJ, 'Sign/sign.mtl': MTL, 'Sign/maps/stripes.tga': TGA });
    registerLoaders(engine.assets).registerLocator(files);
    engine.rootNode.attachChild(await engine.assets.loadModel('Sign/sign.obj'));
    engine.rootNode.addLight(new DirectionalLight({ direction: [-0.5, -0.6, -0.6] }));
    engine.rootNode.addLight(new AmbientLight({ color: [0.25, 0.25, 0.25] }));
    engine.camera.setLocation(2, 2.5, 9).lookAt([0, 0, 0]);
  },
} satisfies Example;
