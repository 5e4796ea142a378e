export { IkControl, type IkOptions, type IkTarget } from './ik-control.js';
export { LookAtControl, type LookAtOptions } from './look-at-control.js';
export { type EndRotation, TwoBoneIkControl, type TwoBoneIkOptions } from './two-bone-ik-control.js';
