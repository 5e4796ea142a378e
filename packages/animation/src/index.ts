export { Action } from './action/action.js';
export { BlendAction, type BlendSpace } from './action/blend-action.js';
export { ClipAction } from './action/clip-action.js';
export { LinearBlendSpace } from './action/linear-blend-space.js';
export { type Tween, type TweenDescription, Tweens } from './action/tweens.js';
export { Armature } from './armature/armature.js';
export { type AnimationMask, ArmatureMask } from './armature/armature-mask.js';
export { Joint, type JointOptions } from './armature/joint.js';
export * from './cinematic/index.js';
export { AnimClip, type AnimClipOptions } from './clip/anim-clip.js';
export type { Interpolation, KeyOptions } from './clip/keys.js';
export { type AnimatedProperty, type PropertyKeys, PropertyTrack } from './clip/property-track.js';
export {
  type AnimTrack,
  type ClipTrack,
  type MorphKeys,
  MorphTrack,
  type TransformKeys,
  TransformTrack,
} from './clip/tracks.js';
export {
  type ActionEvent,
  type ActionEventType,
  AnimComposer,
  type PlayOptions,
  type TransitionOptions,
} from './composer/anim-composer.js';
export { AnimLayer, type LayerPlayback } from './composer/anim-layer.js';
export type { ComposerProgress, PlaybackProgress, TargetProgress } from './composer/progress.js';
export {
  countJointWeights,
  getJointWeights,
  type JointWeights,
  readJointWeights,
  setJointWeights,
} from './deform/joint-weights.js';
export { MorphControl } from './deform/morph-control.js';
export { type MorphOffsets, MorphTarget } from './deform/morph-target.js';
export { SkinningControl } from './deform/skinning-control.js';
export { InvalidAnimationError, UnknownNameError } from './errors.js';
export * from './ik/index.js';
export * from './retarget/index.js';
