/** Counters that the renderer and its caches add to. */
export class RenderStats {
  /** Draw calls in the last frame. */
  drawCalls = 0;
  /** Triangles drawn in the last frame. */
  triangles = 0;
  /** Bytes sent to the device in the last frame. */
  uploadedBytes = 0;
  /** Buffers that exist on the device now. */
  buffers = 0;
  /** Textures that exist on the device now. */
  textures = 0;
  /** Pipelines that exist on the device now. */
  pipelines = 0;
}
