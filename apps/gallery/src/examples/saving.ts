import { AbstractControl, type Engine, type Node } from '@engine/core';
import {
  BinaryExporter,
  BinaryImporter,
  type InputCapsule,
  type OutputCapsule,
  registerSavable,
  type Savable,
} from '@engine/loaders';
import type { Example } from '../example.js';
import { addStillLife } from './shared/still-life.js';

class Spin extends AbstractControl implements Savable {
  speed = 0;

  update(tpf: number): void {
    this.spatial?.rotate(0, this.speed * tpf, 0);
  }

  write(output: OutputCapsule): void {
    output.write('speed', this.speed);
  }

  read(input: InputCapsule): void {
    this.speed = input.readNumber('speed');
  }
}

export default {
  title: 'Saving and loading',
  description:
    'The scene on the right was saved as a .j3o file and loaded again, with the control that turns its ring.',
  time: 1,
  async setup(engine: Engine): Promise<void> {
    registerSavable(Spin, { name: 'gallery.Spin' });
    const scene = await addStillLife(engine);
    scene.getChild('ring')?.addControl(Object.assign(new Spin(), { speed: 1 }));

    const bytes = await new BinaryExporter().save(scene);
    const copy = await new BinaryImporter(engine.assets).load<Node>(bytes);

    scene.move(-3.4, 0, 0);
    engine.rootNode.attachChild(copy.move(3.4, 0, 0));
    engine.camera.setLocation(0, 9, 13).lookAt([0, 0, 0]);
  },
} satisfies Example;
