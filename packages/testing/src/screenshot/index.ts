export {
  type Capture,
  captureOn,
  captureScene,
  DEFAULT_SIZE,
  type DefinedScene,
  defineScene,
  readCanvas,
  type ScreenshotScene,
} from './capture.js';
export {
  comparePictures,
  DEFAULT_TOLERANCE,
  type Difference,
  isBlank,
  type Picture,
  type Tolerance,
} from './picture.js';
