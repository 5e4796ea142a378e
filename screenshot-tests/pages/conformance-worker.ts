import { runTopic } from './conformance.js';

self.onmessage = async ({ data: { backend, topic } }) => self.postMessage(await runTopic(backend, topic));
