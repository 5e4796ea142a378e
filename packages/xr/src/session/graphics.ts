import type { Engine } from '@engine/core';

/** Gets the WebGL2 context that WebXR needs. An engine on another backend moves to a WebGL2 driver for the session. */
export class Graphics {
  /** One for all sessions, since a browser allows few contexts. */
  #canvas: HTMLCanvasElement | undefined;
  #moved = false;

  async acquire(engine: Engine): Promise<WebGL2RenderingContext> {
    if (engine.backend !== 'webgl2') {
      const { webgl2 } = await import('@engine/webgl2');
      this.#canvas ??= document.createElement('canvas');
      await engine.switchDriver(webgl2({ powerPreference: 'high-performance' }), this.#canvas);
      this.#moved = true;
    }
    const canvas = (this.#moved ? this.#canvas : engine.canvas) as HTMLCanvasElement;
    const gl = canvas.getContext('webgl2') as WebGL2RenderingContext;
    // If the headset is connected to another GPU, this loses the context and restores it there. The engine recovers
    // from that.
    await gl.makeXRCompatible();
    return gl;
  }

  async release(engine: Engine): Promise<void> {
    if (!this.#moved || engine.disposed) return;
    await engine.switchDriver();
    this.#moved = false;
  }
}
