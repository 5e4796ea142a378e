import { metaQuest3, XRDevice, XRView, XRWebGLLayer } from 'iwer';

export const EYE = { width: 96, height: 80 };
/** The layer has a margin, and the left eye lies to the right, so that nothing can pass by luck. */
const MARGIN = 4;

/**
 * For page modules. The emulator draws to the canvas with symmetric frusta. A headset has a framebuffer of its own, and
 * each eye sees further to its own side, so both are added here.
 */
export function installHeadset({ stereo = true } = {}): XRDevice {
  const device = new XRDevice(metaQuest3, { stereoEnabled: stereo, fovy: 1.1 });
  device.installRuntime({ forceInstall: true });
  Object.assign(globalThis, { innerWidth: (stereo ? 2 : 1) * EYE.width, innerHeight: EYE.height });

  const { get } = Object.getOwnPropertyDescriptor(XRView.prototype, 'projectionMatrix');
  Object.defineProperty(XRView.prototype, 'projectionMatrix', {
    get() {
      const matrix = get.call(this).slice();
      matrix.set([this.eye === 'left' ? -0.15 : 0.15, -0.1], 8);
      return matrix;
    },
  });

  globalThis.XRWebGLLayer = class extends XRWebGLLayer {
    #framebuffer;

    constructor(session, gl, init) {
      super(session, gl, init);
      const storage = gl.createRenderbuffer();
      this.#framebuffer = gl.createFramebuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 2 * EYE.width + 2 * MARGIN, EYE.height + MARGIN);
      gl.bindFramebuffer(gl.FRAMEBUFFER, this.#framebuffer);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, storage);
      session.addEventListener('end', () => {
        gl.deleteFramebuffer(this.#framebuffer);
        gl.deleteRenderbuffer(storage);
      });
    }

    get framebuffer() {
      return this.#framebuffer;
    }

    getViewport(view) {
      const x = view.eye === 'left' ? EYE.width + 2 * MARGIN : MARGIN;
      return { x, y: MARGIN, ...EYE, width: super.getViewport(view).width && EYE.width };
    }
  };
  return device;
}

/** Calls `look` at the end of the session's next frame. */
export function afterFrame<Result>(session, look: (frame) => Result = () => undefined): Promise<Result> {
  return new Promise((resolve, reject) => {
    session.requestAnimationFrame((_, frame) => {
      try {
        resolve(look(frame));
      } catch (error) {
        reject(error);
      }
    });
  });
}

/** What the layer holds for each eye in the next frame, with the view that it is for. */
export function readEyes(session, space) {
  return afterFrame(session, (frame) => {
    const layer = session.renderState.baseLayer;
    const gl = layer.context;
    const shown = frame.getViewerPose(space).views.filter((view) => layer.getViewport(view).width > 0);
    return shown.map((view) => {
      const { x, y, width, height } = layer.getViewport(view);
      const rows = new Uint8Array(width * height * 4);
      gl.bindFramebuffer(gl.FRAMEBUFFER, layer.framebuffer);
      gl.readPixels(x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rows);
      const data = rows.map((_, i) => rows[i + (height - 1 - 2 * Math.floor(i / (4 * width))) * 4 * width]);
      return { view, picture: { width, height, data } };
    });
  });
}
