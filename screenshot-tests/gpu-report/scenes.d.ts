/** Written by `bundle.js`. */
declare module 'virtual:scenes' {
  const scenes: Record<string, () => Promise<{ default: import('@engine/testing/screenshot').ScreenshotScene }>>;
  export default scenes;
}
