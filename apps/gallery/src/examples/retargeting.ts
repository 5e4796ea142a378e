import { AnimComposer, Retargeter } from '@engine/animation';
import { Box, type Engine, Geometry, type Material, Node, type Spatial } from '@engine/core';
import { type ReadonlyVec3, vec3 } from 'gl-matrix';
import type { Example } from '../example.js';
import { createCharacter } from './shared/character/index.js';
import { addDaylight, matte } from './shared/still-life.js';

const CLIPS = ['Run', 'Walk', 'Idle'];

/** A figure of plain nodes that holds its arms out, and has other names for its parts than the character has. */
function createRobot(material: Material, leg: number, arm: number, width: number): Node {
  const robot = new Node('robot').addControl(new AnimComposer());
  const part = (name: string, parent: Node, at: ReadonlyVec3, reach: ReadonlyVec3, thickness = 0.05): Node => {
    const [x, y, z] = Array.from(reach, (length) => Math.max(Math.abs(length) / 2 - 0.01, thickness));
    const block = new Geometry('block', new Box(x, y, z), material).setLocalTranslation(
      vec3.scale([0, 0, 0], reach, 0.5),
    );
    const node = new Node(name).setLocalTranslation(at).attachChild(block);
    parent.attachChild(node);
    return node;
  };
  const hips = part('Hips', robot, [0, 2 * leg + 0.1, 0], [0, 0.15, 0], width * 0.6);
  const chest = part('Spine', hips, [0, 0.2, 0], [0, 0.35, 0], width * 0.8);
  part('Head', chest, [0, 0.45, 0], [0, 0.2, 0], 0.1);
  for (const [side, sign] of [
    ['Left', 1],
    ['Right', -1],
  ] as const) {
    const out: vec3 = [sign * arm, 0, 0];
    const down: vec3 = [0, -leg, 0];
    const upperArm = part(`${side}Arm`, chest, [sign * (width + 0.03), 0.3, 0], out);
    part(`${side}Hand`, part(`${side}ForeArm`, upperArm, out, out), out, [sign * 0.1, 0, 0], 0.03);
    const thigh = part(`${side}UpLeg`, hips, [sign * width * 0.5, 0, 0], down);
    part(`${side}Foot`, part(`${side}Leg`, thigh, down, down), down, [0, -0.1, 0.22]);
  }
  return robot;
}

function play(engine: Engine, clip: string): void {
  for (const model of engine.rootNode.children) model.getControl(AnimComposer)?.setCurrentAction(clip);
}

export default {
  title: 'Retargeting',
  description: "The middle figure's clips, made over for two robots with other names, proportions and rest poses.",
  time: 0.3,
  inputs: [{ label: 'Clip', options: CLIPS, apply: play }],
  async setup(engine: Engine): Promise<void> {
    const hero = await createCharacter(engine);
    const robots: Spatial[] = [
      createRobot(await matte(engine, [0.9, 0.6, 0.08]), 0.2, 0.22, 0.26).move(-1.4, 0, 0),
      createRobot(await matte(engine, [0.1, 0.35, 0.8]), 0.65, 0.42, 0.14).move(1.4, 0, 0),
    ];
    for (const robot of robots) {
      const retargeter = new Retargeter(hero, robot);
      for (const clip of CLIPS) robot.getControl(AnimComposer)?.addAnimClip(retargeter.retarget(clip));
    }
    for (const model of [hero, ...robots]) engine.rootNode.attachChild(model.rotate(0, 0.9, 0));
    play(engine, CLIPS[0]);
    const floor = new Geometry('floor', new Box(3, 0.05, 1.5), await matte(engine, [0.25, 0.3, 0.34]));
    engine.rootNode.attachChild(floor.move(0, -0.05, 0));
    addDaylight(engine);
    engine.camera.setLocation(0.25, 1.4, 4.8).lookAt([0.25, 1, 0]);
  },
} satisfies Example;
