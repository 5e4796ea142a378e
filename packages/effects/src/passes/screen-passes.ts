import {
  type Camera,
  type FrameBuffer,
  Geometry,
  type Material,
  Quad,
  type RenderManager,
  type RenderState,
  ViewPort,
  ViewPortArea,
} from '@engine/core';

/** The vertex shader of a pass. It hands on `texCoord`. */
export const SCREEN_VERTEX = '#import "Common/MatDefs/Post/Post.vert"';
export const WHOLE_AREA = /* @__PURE__ */ new ViewPortArea();
export const IGNORE_DEPTH: RenderState = { depthTest: false };
export const REPLACE_DEPTH: RenderState = { depthFunc: 'Always' };

/** Where a pass draws and what it clears first. A viewport is one. */
export type Destination = Pick<ViewPort, 'output' | 'area' | 'clearColor' | 'clearDepth' | 'clearStencil'>;

interface Pass {
  readonly viewPort: ViewPort;
  usedIn: number;
  /** The scene's camera, for a target of another size: resizing the camera itself would cull the scene again. */
  standIn?: Camera;
  copied?: Camera;
  copiedVersion?: number;
}

const IDLE_FRAMES = 120;
const NO_CLEARING = { clearColor: false, clearDepth: false, clearStencil: false };

/** Draws materials over whole targets. Each keeps a viewport of its own, so its draw is retained. */
export class ScreenPasses {
  readonly #renderManager: RenderManager;
  readonly #quad = new Quad(1, 1);
  /** A material has a pass for each kind of target, so that one which is still compiling does not hold up another. */
  readonly #toTargets = new Map<Material, Pass>();
  readonly #toOutput = new Map<Material, Pass>();
  #frame = 0;

  constructor(renderManager: RenderManager) {
    this.#renderManager = renderManager;
  }

  /** Returns whether it was drawn. The shader's world parameters are those of `camera`. */
  draw(material: Material, camera: Camera, target: FrameBuffer): boolean {
    const pass = this.#passFor(this.#toTargets, material, camera);
    const { viewPort } = pass;
    viewPort.output = target;
    viewPort.camera = target.width === camera.width && target.height === camera.height ? camera : standIn(pass, camera);
    return this.#run(viewPort, target.depthFormat ? REPLACE_DEPTH : IGNORE_DEPTH);
  }

  /** As `draw`, into an area of the camera's size. */
  present(material: Material, camera: Camera, destination: Destination, state: RenderState): boolean {
    const { viewPort } = this.#passFor(this.#toOutput, material, camera);
    viewPort.output = destination.output;
    viewPort.area = destination.area;
    viewPort.camera = camera;
    viewPort.setClearFlags(destination.clearColor, destination.clearDepth, destination.clearStencil);
    return this.#run(viewPort, state);
  }

  /** Draws as a part of a viewport's own picture: with its world parameters and, if told to, after its clearing. */
  continueView(material: Material, view: ViewPort, state: RenderState, clear: boolean): void {
    const { viewPort } = this.#passFor(this.#toOutput, material, view.camera);
    viewPort.backgroundColor = view.backgroundColor;
    for (const name of [...view.worldParameters.names, ...viewPort.worldParameters.names]) {
      viewPort.worldParameters.set(name, view.worldParameters.get(name) ?? null);
    }
    this.present(material, view.camera, clear ? view : { output: view.output, area: view.area, ...NO_CLEARING }, state);
  }

  endFrame(): void {
    if (++this.#frame % IDLE_FRAMES === 0) this.#drop(this.#frame - IDLE_FRAMES);
  }

  dispose(): void {
    this.#drop(Infinity);
    this.#quad.dispose();
  }

  #run(viewPort: ViewPort, forcedRenderState: RenderState): boolean {
    return this.#renderManager.renderViewPortQueues(viewPort, { forcedRenderState });
  }

  #passFor(passes: Map<Material, Pass>, material: Material, camera: Camera): Pass {
    let pass = passes.get(material);
    if (!pass) {
      const geometry = new Geometry(material.def.name, this.#quad, material);
      geometry.cullHint = 'Never';
      pass = { viewPort: new ViewPort(material.def.name, camera).attachScene(geometry), usedIn: 0 };
      pass.viewPort.backgroundColor = [0, 0, 0, 0];
      passes.set(material, pass);
    }
    pass.usedIn = this.#frame;
    return pass;
  }

  #drop(usedBefore: number): void {
    for (const passes of [this.#toTargets, this.#toOutput]) {
      for (const [material, pass] of passes) {
        if (pass.usedIn >= usedBefore) continue;
        this.#renderManager.removeView(pass.viewPort);
        passes.delete(material);
      }
    }
  }
}

function standIn(pass: Pass, camera: Camera): Camera {
  if (!pass.standIn || pass.copied !== camera) pass.standIn = camera.clone();
  else if (pass.copiedVersion !== camera.version) pass.standIn.copyFrom(camera);
  pass.copied = camera;
  pass.copiedVersion = camera.version;
  return pass.standIn;
}
