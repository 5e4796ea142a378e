// The functions of the other page modules, on a minimal device.
import { imitateMinimalDevice } from '@engine/testing';

export { runTopic } from './conformance.js';
export * from './odd-devices.js';
export { capture } from './scenes.js';

imitateMinimalDevice();
