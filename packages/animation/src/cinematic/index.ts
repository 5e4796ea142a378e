export { Cinematic, type CinematicOptions, type LoopMode, type PlayState } from './cinematic.js';
export type { CinematicEvent, Ease, EventRun } from './cinematic-event.js';
export { AnimationEvent, type AnimationEventOptions } from './events/animation-event.js';
export { CallbackEvent, type CallbackOptions } from './events/callback-event.js';
export { CameraEvent, type CameraEventOptions } from './events/camera-event.js';
export { MotionEvent, type MotionOptions } from './events/motion-event.js';
export { PropertyEvent, type PropertyOptions } from './events/property-event.js';
export { type CinematicSound, SoundEvent, type SoundEventOptions } from './events/sound-event.js';
export { MotionPath, type MotionPathOptions } from './motion-path.js';
