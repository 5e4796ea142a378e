export { imitateMinimalDevice } from '@engine/testing';
export { runTopic } from './conformance.js';
export { capture } from './scenes.js';
