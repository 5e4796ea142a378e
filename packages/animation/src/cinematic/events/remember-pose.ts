import type { Armature } from '../../armature/armature.js';
import { Joint } from '../../armature/joint.js';
import type { AnimClip } from '../../clip/anim-clip.js';
import { PropertyTrack } from '../../clip/property-track.js';
import { type ClipTrack, MorphTrack, type TransformTrack } from '../../clip/tracks.js';
import type { AnimComposer } from '../../composer/anim-composer.js';
import { MorphControl } from '../../deform/morph-control.js';
import { withdrawCorrections } from '../../ik/solver.js';
import { copyParts, ROTATED, SCALED, TRANSFORM_SIZE, TRANSLATED, writeTransform } from '../../transform.js';

/** Notes the present values of all that some clips move in a model. Returns a function that puts them back. */
export function rememberPose(composer: AnimComposer, clips: readonly AnimClip[]): () => void {
  const restorers: (() => void)[] = [];
  const poses = new Map<Armature, Float32Array>();
  for (const [{ allTracks: tracks }, targets] of composer.getTargets(clips)) {
    for (const [i, target] of targets.entries()) {
      const track = tracks[i];
      const parts = partsOf(track);
      if (target instanceof Joint) {
        const armature = target.armature as Armature;
        if (!poses.has(armature)) poses.set(withdrawCorrections(armature), armature.local.slice());
        const at = target.id * TRANSFORM_SIZE;
        restorers.push(() => copyParts(armature.local, at, poses.get(armature) as Float32Array, at, parts));
      } else if (target && track instanceof PropertyTrack) {
        const { group, part } = track.place;
        const values = Float32Array.from(group.read(target, track.base) ?? []);
        restorers.push(() => group.write(target, values, 0, part, values.length));
      } else if (track instanceof MorphTrack) {
        const control = target?.getControl(MorphControl);
        const weights = control?.weights;
        if (control) restorers.push(() => Object.assign(control, { weights }));
      } else if (target) {
        const values = target.getLocalTransform(new Float64Array(TRANSFORM_SIZE));
        restorers.push(() => writeTransform(target, values, 0, parts));
      }
    }
  }
  return () => {
    for (const restore of restorers) restore();
    for (const armature of poses.keys()) {
      armature.invalidate();
      armature.update();
    }
  };
}

function partsOf(track: ClipTrack): number {
  const { translations, rotations, scales } = track as TransformTrack;
  return (translations ? TRANSLATED : 0) | (rotations ? ROTATED : 0) | (scales ? SCALED : 0);
}
