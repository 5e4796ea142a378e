export { DeferredProcessor } from './deferred-processor.js';
