import { AnimComposer, LinearBlendSpace, MorphControl, SkinningControl } from '@engine/animation';
import { type Engine, Geometry, Node } from '@engine/core';
import type { ReadonlyVec3 } from 'gl-matrix';
import { matte } from '../still-life.js';
import { createBody } from './body.js';
import { createClips } from './clips.js';
import { createArmature } from './skeleton.js';

/**
 * A figure 1.8 high that stands on y = 0 and faces +z. Its composer has the clips Idle, Walk, Run and Wave (the right
 * arm only), and the blend Move, whose value goes from 0 (idle) through 1 (walk) to 2 (run). Clone it for more.
 */
export async function createCharacter(engine: Engine, shirt: ReadonlyVec3 = [0.8, 0.16, 0.08]): Promise<Node> {
  const armature = createArmature();
  const { mesh, blink } = createBody(armature, shirt);
  const material = await matte(engine, [1, 1, 1]);
  material.set('UseVertexColor', true);
  const body = new Geometry('body', mesh, material).addControl(new MorphControl([blink]));
  const composer = new AnimComposer(createClips(armature, body));
  composer.actionBlended('Move', new LinearBlendSpace(0, 2), 'Idle', 'Walk', 'Run');
  return new Node('character').attachChild(body).addControl(composer).addControl(new SkinningControl(armature));
}
