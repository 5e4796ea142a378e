import type {
  BlendComponent,
  BlendFactor,
  CompareFunction,
  PipelineState,
  StencilAction,
  StencilFace,
} from '@engine/core/driver';
import type { Device, GlName } from './device.js';

export const COMPARISONS: Record<CompareFunction, GlName> = {
  never: 'NEVER',
  less: 'LESS',
  equal: 'EQUAL',
  'less-equal': 'LEQUAL',
  greater: 'GREATER',
  'not-equal': 'NOTEQUAL',
  'greater-equal': 'GEQUAL',
  always: 'ALWAYS',
};

const EQUATIONS: Record<BlendComponent['operation'], GlName> = {
  add: 'FUNC_ADD',
  subtract: 'FUNC_SUBTRACT',
  'reverse-subtract': 'FUNC_REVERSE_SUBTRACT',
  min: 'MIN',
  max: 'MAX',
};

const FACTORS: Record<BlendFactor, GlName> = {
  zero: 'ZERO',
  one: 'ONE',
  src: 'SRC_COLOR',
  'one-minus-src': 'ONE_MINUS_SRC_COLOR',
  'src-alpha': 'SRC_ALPHA',
  'one-minus-src-alpha': 'ONE_MINUS_SRC_ALPHA',
  dst: 'DST_COLOR',
  'one-minus-dst': 'ONE_MINUS_DST_COLOR',
  'dst-alpha': 'DST_ALPHA',
  'one-minus-dst-alpha': 'ONE_MINUS_DST_ALPHA',
  'src-alpha-saturated': 'SRC_ALPHA_SATURATE',
};

const ACTIONS: Record<StencilAction, GlName> = {
  keep: 'KEEP',
  zero: 'ZERO',
  replace: 'REPLACE',
  invert: 'INVERT',
  'increment-clamp': 'INCR',
  'decrement-clamp': 'DECR',
  'increment-wrap': 'INCR_WRAP',
  'decrement-wrap': 'DECR_WRAP',
};

const CLIP_DISTANCE0 = 0x3000;

const PLAIN: PipelineState = {
  cull: 'none',
  frontFace: 'ccw',
  depthCompare: 'always',
  depthWrite: true,
  colorMask: 15,
};

/** GL's fixed-function state. It makes only the calls that change something. */
export class RenderState {
  private readonly shared = new Map<string, unknown>();

  constructor(private readonly device: Device) {
    const { gl } = device;
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.SCISSOR_TEST);
    this.setBlend(undefined);
    this.setDepthBias(undefined);
    this.setStencil(undefined);
  }

  /** A copy in which equal parts are the same object, so that `apply` can compare by identity. */
  intern(state: PipelineState): PipelineState {
    const { cull, frontFace, depthCompare, depthWrite, colorMask } = state;
    const [depthBias, blend, stencil] = [
      this.share(state.depthBias),
      this.share(state.blend),
      this.share(state.stencil),
    ];
    return { cull, frontFace, depthCompare, depthWrite, colorMask, depthBias, blend, stencil };
  }

  apply(next: PipelineState): void {
    const { pipeline: current } = this.device.known;
    if (next === current) return;
    this.device.known.pipeline = next;
    const { gl } = this.device;
    const { cull, frontFace, depthCompare, depthWrite, colorMask } = next;
    if (cull !== current.cull) {
      this.toggle(gl.CULL_FACE, cull !== 'none');
      if (cull !== 'none') gl.cullFace(cull === 'back' ? gl.BACK : gl.FRONT);
    }
    if (frontFace !== current.frontFace) gl.frontFace(frontFace === 'ccw' ? gl.CCW : gl.CW);
    if (depthCompare !== current.depthCompare) gl.depthFunc(gl[COMPARISONS[depthCompare]]);
    if (depthWrite !== current.depthWrite) gl.depthMask(depthWrite);
    if (colorMask !== current.colorMask) {
      gl.colorMask((colorMask & 1) > 0, (colorMask & 2) > 0, (colorMask & 4) > 0, (colorMask & 8) > 0);
    }
    if (next.blend !== current.blend) this.setBlend(next.blend);
    if (next.depthBias !== current.depthBias) this.setDepthBias(next.depthBias);
    if (next.stencil !== current.stencil) this.setStencil(next.stencil);
  }

  /** Lets a clear or a copy write every bit. */
  applyPlain(): void {
    this.apply(PLAIN);
    this.setClipping(false);
  }

  /** Whether the vertex shader's first clip distance counts. */
  setClipping(clipping: boolean): void {
    const { gl, known } = this.device;
    if (clipping !== known.clipping) gl[clipping ? 'enable' : 'disable'](CLIP_DISTANCE0);
    known.clipping = clipping;
  }

  setStencilReference(reference: number): void {
    const { known } = this.device;
    if (reference === known.stencilReference) return;
    known.stencilReference = reference;
    if (known.pipeline.stencil) this.setStencil(known.pipeline.stencil);
  }

  setViewport(x: number, y: number, width: number, height: number, minDepth: number, maxDepth: number): void {
    const { gl, known } = this.device;
    if (known.viewport.update(x, y, width, height)) gl.viewport(x, y, width, height);
    if (minDepth !== known.minDepth || maxDepth !== known.maxDepth) gl.depthRange(minDepth, maxDepth);
    known.minDepth = minDepth;
    known.maxDepth = maxDepth;
  }

  setScissor(x: number, y: number, width: number, height: number): void {
    if (this.device.known.scissor.update(x, y, width, height)) this.device.gl.scissor(x, y, width, height);
  }

  /** Opens viewport and scissor to a whole target. */
  cover(width: number, height: number): void {
    this.setViewport(0, 0, width, height, 0, 1);
    this.setScissor(0, 0, width, height);
  }

  private share<T>(part: T | undefined): T | undefined {
    if (!part) return undefined;
    const key = JSON.stringify(part);
    if (!this.shared.has(key)) this.shared.set(key, JSON.parse(key));
    return this.shared.get(key) as T;
  }

  private toggle(feature: GLenum, on: boolean): void {
    if (on) this.device.gl.enable(feature);
    else this.device.gl.disable(feature);
  }

  private setBlend(blend: PipelineState['blend']): void {
    const { gl } = this.device;
    this.toggle(gl.BLEND, blend !== undefined);
    if (!blend) return;
    const { color, alpha } = blend;
    gl.blendEquationSeparate(gl[EQUATIONS[color.operation]], gl[EQUATIONS[alpha.operation]]);
    gl.blendFuncSeparate(
      gl[FACTORS[color.source]],
      gl[FACTORS[color.destination]],
      gl[FACTORS[alpha.source]],
      gl[FACTORS[alpha.destination]],
    );
  }

  private setDepthBias(bias: PipelineState['depthBias']): void {
    const { gl } = this.device;
    this.toggle(gl.POLYGON_OFFSET_FILL, bias !== undefined);
    if (bias) gl.polygonOffset(bias.factor, bias.units);
  }

  private setStencil(stencil: PipelineState['stencil']): void {
    const { gl } = this.device;
    this.toggle(gl.STENCIL_TEST, stencil !== undefined);
    gl.stencilMask(stencil?.writeMask ?? 0xff);
    if (!stencil) return;
    this.setStencilFace(gl.FRONT, stencil.front, stencil.readMask);
    this.setStencilFace(gl.BACK, stencil.back, stencil.readMask);
  }

  private setStencilFace(side: GLenum, { compare, fail, depthFail, pass }: StencilFace, readMask: number): void {
    const { gl } = this.device;
    // GL would clamp the reference where WebGPU masks it.
    gl.stencilFuncSeparate(side, gl[COMPARISONS[compare]], this.device.known.stencilReference & 0xff, readMask);
    gl.stencilOpSeparate(side, gl[ACTIONS[fail]], gl[ACTIONS[depthFail]], gl[ACTIONS[pass]]);
  }
}
