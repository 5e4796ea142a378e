export { headlessCanvas } from './headless/canvas.js';
export { ContractViolation } from './headless/contract-violation.js';
export { type HeadlessFactory, type HeadlessOptions, headless } from './headless/factory.js';
export type {
  HeadlessBindGroup,
  HeadlessBuffer,
  HeadlessKernel,
  HeadlessPipeline,
  HeadlessSampler,
  HeadlessShader,
  HeadlessTarget,
  HeadlessTexture,
  HeadlessVertexInput,
} from './headless/handles.js';
export type { HeadlessDriver, LiveHandles } from './headless/headless-driver.js';
export type {
  BufferWrite,
  RecordedDispatch,
  RecordedDraw,
  RecordedFrame,
  RecordedPass,
  TextureWrite,
} from './headless/recording.js';
export { imitateMinimalDevice, type MinimalDeviceOptions } from './minimal-device/index.js';
