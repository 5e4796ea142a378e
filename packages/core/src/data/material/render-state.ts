import { InvalidArgumentError } from '../../base/errors.js';
import { checkFinite } from '../../base/math/checks.js';
import { checkOption } from '../../base/options.js';
import type { BlendComponent, BlendFactor, PipelineState, StencilAction } from '../../driver/index.js';
import { TEST_FUNCTIONS, type TestFunction } from '../comparisons.js';

const EQUATIONS = {
  Add: 'add',
  Subtract: 'subtract',
  ReverseSubtract: 'reverse-subtract',
  Min: 'min',
  Max: 'max',
} as const;

const FACTORS = {
  Zero: 'zero',
  One: 'one',
  Src_Color: 'src',
  One_Minus_Src_Color: 'one-minus-src',
  Dst_Color: 'dst',
  One_Minus_Dst_Color: 'one-minus-dst',
  Src_Alpha: 'src-alpha',
  One_Minus_Src_Alpha: 'one-minus-src-alpha',
  Dst_Alpha: 'dst-alpha',
  One_Minus_Dst_Alpha: 'one-minus-dst-alpha',
} as const satisfies Record<string, BlendFactor>;

const STENCIL_ACTIONS = {
  Keep: 'keep',
  Zero: 'zero',
  Replace: 'replace',
  Invert: 'invert',
  Increment: 'increment-clamp',
  Decrement: 'decrement-clamp',
  IncrementWrap: 'increment-wrap',
  DecrementWrap: 'decrement-wrap',
} as const satisfies Record<string, StencilAction>;

/** How custom blending combines the source and the destination, once each is multiplied by its factor. */
export type BlendEquation = keyof typeof EQUATIONS;
/** A factor for custom blending. `Src` is the colour being drawn, and `Dst` the one already there. */
export type BlendFunc = keyof typeof FACTORS;
/** What a draw does to the stored stencil value. */
export type StencilOperation = keyof typeof STENCIL_ACTIONS;
/** Source and destination factors for colour, then for alpha if those differ. */
export type BlendFactors = readonly [BlendFunc, BlendFunc] | readonly [BlendFunc, BlendFunc, BlendFunc, BlendFunc];

/** The source and destination factors of each named blend mode. */
export const BLEND_MODES = {
  Additive: ['One', 'One'],
  AlphaAdditive: ['Src_Alpha', 'One'],
  Alpha: ['Src_Alpha', 'One_Minus_Src_Alpha'],
  AlphaSumA: ['Src_Alpha', 'One_Minus_Src_Alpha', 'One', 'One'],
  PremultAlpha: ['One', 'One_Minus_Src_Alpha'],
  Modulate: ['Dst_Color', 'Zero'],
  ModulateX2: ['Dst_Color', 'Src_Color'],
  Color: ['One', 'One_Minus_Src_Color'],
  Screen: ['One', 'One_Minus_Src_Color'],
  Exclusion: ['One_Minus_Dst_Color', 'One_Minus_Src_Color'],
} as const satisfies Record<string, BlendFactors>;

/** How a material's colour is combined with what is already drawn. `Alpha` is ordinary transparency. */
export type BlendMode = 'Off' | 'Custom' | keyof typeof BLEND_MODES;

/** The stencil test and operations for front or back faces. */
export interface StencilFaceState {
  /** The stencil test, `Always` by default. */
  readonly test?: TestFunction;
  /** Applied where the stencil test fails. `Keep` by default. */
  readonly fail?: StencilOperation;
  /** Applied where the stencil test passes and the depth test fails. `Keep` by default. */
  readonly depthFail?: StencilOperation;
  /** Applied where both tests pass. `Keep` by default. */
  readonly pass?: StencilOperation;
}

/** The stencil settings of a `RenderState`. */
export interface StencilState extends StencilFaceState {
  /** Back faces follow the settings above unless they have their own. */
  readonly back?: StencilFaceState;
  /** The value that the test compares with, from 0 to 255. 0 by default. */
  readonly reference?: number;
  /** The bits that the test compares. All eight by default. */
  readonly readMask?: number;
  /** The bits that may be written. All eight by default. */
  readonly writeMask?: number;
}

/** Fixed-function settings. Each one that is left out falls through to the technique's, then to its default. */
export interface RenderState {
  /** Which faces are not drawn. `Back` by default. */
  readonly faceCull?: 'Back' | 'Off' | 'Front' | 'FrontAndBack';
  /** On by default. As in OpenGL, nothing is written while the test is off. */
  readonly depthTest?: boolean;
  /** Whether depth is written. On by default. */
  readonly depthWrite?: boolean;
  /** How the depth test compares. `LessOrEqual` by default. */
  readonly depthFunc?: TestFunction;
  /** Whether colour is written. On by default. */
  readonly colorWrite?: boolean;
  /** Draws only the edges of triangles. Off by default. */
  readonly wireframe?: boolean;
  /** Shifts the depth of triangles, as `glPolygonOffset` does. Negative numbers bring them nearer. */
  readonly polyOffset?: readonly [factor: number, units: number];
  /** How the colour is combined with what is already drawn. `Off` by default. */
  readonly blend?: BlendMode;
  /** Applies when `blend` is `Custom`. `['One', 'One']` by default. */
  readonly blendFactors?: BlendFactors;
  /** Applies when `blend` is `Custom`. `Add` by default. */
  readonly blendEquation?: BlendEquation;
  /** Applies when `blend` is `Custom`. By default alpha uses `blendEquation`. */
  readonly blendEquationAlpha?: BlendEquation | 'InheritColor';
  /** Turns the stencil test on, with these settings. */
  readonly stencil?: StencilState;
}

/** Returns a checked copy, without the settings that are undefined. */
export function checkRenderState(state: RenderState, label: string): RenderState {
  const words: Record<string, string[]> = {
    faceCull: ['Back', 'Off', 'Front', 'FrontAndBack'],
    depthFunc: Object.keys(TEST_FUNCTIONS),
    blend: ['Off', 'Custom', ...Object.keys(BLEND_MODES)],
    blendEquation: Object.keys(EQUATIONS),
    blendEquationAlpha: ['InheritColor', ...Object.keys(EQUATIONS)],
  };
  const flags = ['depthTest', 'depthWrite', 'colorWrite', 'wireframe'];
  const keys = [...Object.keys(words), ...flags, 'polyOffset', 'blendFactors', 'stencil'];
  const entries = Object.entries(state).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    checkOption(key, keys, 'a render state', label);
    if (words[key]) checkOption(value, words[key], key, label);
    else if (key === 'polyOffset') checkFinite(`${label}: polyOffset`, value, 2);
    else if (key === 'stencil') checkStencil(value, label);
    else if (key === 'blendFactors') {
      for (let i = 0; i < (value.length > 2 ? 4 : 2); i++) checkOption(value[i], Object.keys(FACTORS), key, label);
    } else if (typeof value !== 'boolean') {
      throw new InvalidArgumentError(`${label}: ${key} must be true or false, not "${value}".`);
    }
  }
  return structuredClone(Object.fromEntries(entries));
}

function checkStencil(stencil: StencilState, label: string): void {
  for (const { test = 'Always', fail, depthFail, pass } of [stencil, stencil.back ?? {}]) {
    checkOption(test, Object.keys(TEST_FUNCTIONS), 'a stencil test', label);
    for (const operation of [fail, depthFail, pass]) {
      checkOption(operation ?? 'Keep', Object.keys(STENCIL_ACTIONS), 'a stencil operation', label);
    }
  }
  for (const value of [stencil.reference, stencil.readMask, stencil.writeMask]) {
    if (value !== undefined && (value & 0xff) !== value) {
      throw new InvalidArgumentError(`${label}: a stencil reference or mask must be 0 to 255, not ${value}.`);
    }
  }
}

/** A reflected object turns its triangles over, so its front faces wind the other way. */
export function toPipelineState(state: RenderState, mirrored: boolean): PipelineState {
  const { depthTest = true, polyOffset, stencil } = state;
  const face = (from: StencilFaceState): NonNullable<PipelineState['stencil']>['front'] => ({
    compare: TEST_FUNCTIONS[from.test ?? 'Always'],
    fail: STENCIL_ACTIONS[from.fail ?? 'Keep'],
    depthFail: STENCIL_ACTIONS[from.depthFail ?? 'Keep'],
    pass: STENCIL_ACTIONS[from.pass ?? 'Keep'],
  });
  return {
    cull: state.faceCull === 'Off' ? 'none' : state.faceCull === 'Front' ? 'front' : 'back',
    frontFace: mirrored ? 'cw' : 'ccw',
    depthCompare: depthTest ? TEST_FUNCTIONS[state.depthFunc ?? 'LessOrEqual'] : 'always',
    depthWrite: depthTest && state.depthWrite !== false,
    depthBias: polyOffset && { factor: polyOffset[0], units: Math.round(polyOffset[1]) },
    colorMask: state.colorWrite === false ? 0 : 0b1111,
    blend: toBlend(state),
    stencil: stencil && {
      front: face(stencil),
      back: face(stencil.back ?? stencil),
      readMask: stencil.readMask ?? 0xff,
      writeMask: stencil.writeMask ?? 0xff,
    },
  };
}

function toBlend(state: RenderState): PipelineState['blend'] {
  const { blend = 'Off' } = state;
  if (blend === 'Off') return undefined;
  const custom: RenderState = blend === 'Custom' ? state : { blendFactors: BLEND_MODES[blend] };
  const { blendFactors = ['One', 'One'], blendEquation = 'Add', blendEquationAlpha = 'InheritColor' } = custom;
  const [source, destination, alphaSource = source, alphaDestination = destination] = blendFactors;
  const component = (equation: BlendEquation, from: BlendFunc, to: BlendFunc): BlendComponent => ({
    operation: EQUATIONS[equation],
    source: FACTORS[from],
    destination: FACTORS[to],
  });
  const alphaEquation = blendEquationAlpha === 'InheritColor' ? blendEquation : blendEquationAlpha;
  return {
    color: component(blendEquation, source, destination),
    alpha: component(alphaEquation, alphaSource, alphaDestination),
  };
}
