import { AnimClip, type AnimTrack, type Armature, MorphTrack, TransformTrack } from '@engine/animation';
import type { Geometry } from '@engine/core';
import { quat } from 'gl-matrix';
import { SIDES } from './skeleton.js';

/** Degrees about x, y and z for some joints, and how far the hips rise. */
interface Pose {
  readonly rise?: number;
  readonly turns: Record<string, readonly [number, number, number]>;
}

const KEYS = 25;
const { cos, sin, max, PI } = Math;

/** `poseAt` takes an angle that goes once round in the clip. */
function bake(
  name: string,
  seconds: number,
  armature: Armature,
  poseAt: (angle: number) => Pose,
  ...more: AnimTrack[]
): AnimClip {
  const times = Float32Array.from({ length: KEYS }, (_, key) => (key / (KEYS - 1)) * seconds);
  const poses = Array.from(times, (time) => poseAt((2 * PI * time) / seconds));
  const tracks = Object.keys(poses[0].turns).map((jointName) => {
    const joint = armature.getJoint(jointName);
    const [x, y, z] = joint.localTranslation;
    const rotations = poses.flatMap(({ turns }) => [...quat.fromEuler([0, 0, 0, 1], ...turns[jointName])]);
    const translations = joint.parent ? undefined : poses.flatMap(({ rise = 0 }) => [x, y + rise, z]);
    return new TransformTrack(joint, { times, rotations, translations });
  });
  return new AnimClip(name, [...tracks, ...more]);
}

/** Walking and running put the same foot forward at the same angle, so that they blend. `pace` is 0 to 1. */
function stride(angle: number, pace: number): Pose {
  const by = (walking: number, running: number): number => walking + (running - walking) * pace;
  const turns: Pose['turns'] = {
    hips: [by(2, 8), -by(6, 9) * cos(angle), 0],
    spine: [by(1, 6), by(5, 9) * cos(angle), 0],
    chest: [0, by(6, 11) * cos(angle), 0],
    head: [-by(2, 10), -by(5, 11) * cos(angle), 0],
  };
  for (const [side, sign] of SIDES) {
    const forward = sign * cos(angle);
    const swinging = max(0, -sign * sin(angle + by(0.5, 0.6)));
    turns[`thigh.${side}`] = [-by(25, 42) * forward - by(9, 24), 0, 0];
    turns[`shin.${side}`] = [by(8, 28) + by(52, 85) * swinging ** 1.5, 0, 0];
    turns[`foot.${side}`] = [by(6, -10) * forward, 0, 0];
    turns[`arm.${side}`] = [by(24, 48) * forward, 0, sign * by(7, 12)];
    turns[`forearm.${side}`] = [by(10, 12) * forward - by(20, 85), 0, 0];
  }
  return { rise: by(-0.03, -0.01) + by(-0.025, 0.04) * cos(2 * angle), turns };
}

function idle(angle: number): Pose {
  const turns: Pose['turns'] = {
    hips: [0, 0, 0],
    chest: [2 * sin(angle), 0, 0],
    head: [-2 * sin(angle), 12 * sin(angle), 0],
  };
  for (const [side, sign] of SIDES) {
    turns[`arm.${side}`] = [0, 0, sign * (7 + 1.5 * sin(angle))];
    turns[`forearm.${side}`] = [-10, 0, 0];
  }
  return { turns };
}

function wave(angle: number): Pose {
  return { turns: { 'arm.R': [-15, 0, -125], 'forearm.R': [0, 0, -35 + 28 * sin(2 * angle)] } };
}

export function createClips(armature: Armature, body: Geometry): AnimClip[] {
  const blink = new MorphTrack(body, { times: [1.6, 1.7, 1.85], weights: [0, 1, 0] });
  return [
    bake('Idle', 2.4, armature, idle, blink),
    bake('Walk', 1.1, armature, (angle) => stride(angle, 0)),
    bake('Run', 0.68, armature, (angle) => stride(angle, 1)),
    bake('Wave', 1.2, armature, wave),
  ];
}
