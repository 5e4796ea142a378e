import type { Canvas } from '@engine/core/driver';
import type { WebGL2Options } from './factory.js';
import { KnownState } from './known-state.js';

export interface ContextOptions extends WebGL2Options {
  readonly alpha: boolean;
}

/** How long whoever caused a loss gets to undo it, before the driver asks for the context itself. */
const RESTORE_PATIENCE_MS = 1000;
const RESTORE_RETRY_MS = 10;

const contexts = new WeakMap<Canvas, CanvasContext>();

/**
 * Contexts whose driver is disposed. A browser allows about 16 and then takes one from a live driver, so these are
 * given up when another is made. Not sooner: a canvas with a lost context shows an error icon.
 */
const idle = new Set<WeakRef<CanvasContext>>();

/** A canvas has one context for life, which passes from driver to driver through losses and disposals. */
export class CanvasContext {
  readonly known = new KnownState();
  private readonly reference = new WeakRef(this);
  /** Kept from the start, because a lost context hands out no extensions. */
  private readonly control: WEBGL_lose_context | null;
  /** The callback of each live driver, for when the context is lost. */
  private readonly claims = new Set<() => void>();
  private restorable = false;
  private givenUp = false;

  private constructor(
    readonly gl: WebGL2RenderingContext,
    private readonly hasAlpha: boolean,
  ) {
    this.control = gl.getExtension('WEBGL_lose_context');
    gl.canvas.addEventListener('webglcontextlost', (event) => {
      event.preventDefault();
      this.restorable = true;
      for (const onLost of [...this.claims]) onLost();
    });
    gl.canvas.addEventListener('webglcontextrestored', () => {
      this.restorable = this.givenUp = false;
    });
  }

  /** Resolves once the context works. */
  static async open(canvas: Canvas, options: ContextOptions): Promise<CanvasContext> {
    let context = contexts.get(canvas);
    if (options.alpha && context?.hasAlpha === false) {
      throw new Error('The canvas has served an opaque engine, and WebGL2 cannot give it alpha later. Use a new one.');
    }
    if (context) idle.delete(context.reference);
    if (!context || context.givenUp) {
      for (const reference of idle) reference.deref()?.giveUp();
      idle.clear();
    }
    context ??= new CanvasContext(requestContext(canvas, options), options.alpha);
    contexts.set(canvas, context);
    if (context.gl.isContextLost()) await context.restored();
    return context;
  }

  claim(onLost: () => void): void {
    this.claims.add(onLost);
    idle.delete(this.reference);
  }

  release(onLost: () => void): void {
    const wasLast = this.claims.delete(onLost) && this.claims.size === 0;
    if (wasLast && !this.gl.isContextLost()) idle.add(this.reference);
  }

  private giveUp(): void {
    this.givenUp = true;
    if (!this.gl.isContextLost()) this.control?.loseContext();
  }

  private restored(): Promise<void> {
    return new Promise((resolve) => {
      const ask = (): void => {
        if (this.restorable) this.control?.restoreContext();
      };
      const timer = setInterval(ask, this.givenUp ? RESTORE_RETRY_MS : RESTORE_PATIENCE_MS);
      const finish = (): void => {
        clearInterval(timer);
        resolve();
      };
      this.gl.canvas.addEventListener('webglcontextrestored', finish, { once: true });
    });
  }
}

function requestContext(canvas: Canvas, { alpha, powerPreference }: ContextOptions): WebGL2RenderingContext {
  let detail = '';
  const noteDetail = (event: Event): void => {
    detail = (event as WebGLContextEvent).statusMessage;
  };
  canvas.addEventListener('webglcontextcreationerror', noteDetail);
  const attributes: WebGLContextAttributes = { alpha, antialias: false, depth: false, powerPreference };
  const gl = (canvas as HTMLCanvasElement).getContext('webgl2', attributes);
  canvas.removeEventListener('webglcontextcreationerror', noteDetail);
  if (!gl) {
    const reason =
      'The canvas gave no WebGL2 context: WebGL2 is turned off, or the canvas has a context of another kind.';
    throw new Error(detail ? `${reason} The browser says: ${detail}` : reason);
  }
  if (gl.isContextLost()) throw new Error("The canvas's WebGL2 context is already lost.");
  return gl;
}
