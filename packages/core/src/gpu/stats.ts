/** Counters that the renderer and its caches add to. */
export class RenderStats {
  /** Of the last frame. */
  drawCalls = 0;
  triangles = 0;
  uploadedBytes = 0;
  /** Alive on the device now. */
  buffers = 0;
  textures = 0;
  pipelines = 0;
}
