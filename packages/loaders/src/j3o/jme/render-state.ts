import type { BlendFactors, RenderState, StencilFaceState } from '@engine/core';
import type { Input } from '../input.js';

/** Each row has our name, then jME's field, its flag, and its default. */
const SETTINGS = [
  ['wireframe', 'wireframe', 'applyWireFrame', false],
  ['faceCull', 'cullMode', 'applyCullMode', 'Back'],
  ['depthWrite', 'depthWrite', 'applyDepthWrite', true],
  ['depthTest', 'depthTest', 'applyDepthTest', true],
  ['colorWrite', 'colorWrite', 'applyColorWrite', true],
  ['blend', 'blendMode', 'applyBlendMode', 'Off'],
] as const;

/** Early files have no flags, and mean whatever differs from the default. */
export function readRenderState(input: Input, hasFlags: boolean): RenderState {
  const applies = (flag: string): boolean => input.readBoolean(flag, true);
  const word = <Word extends string>(name: string, fallback: Word): Word => input.readString(name, fallback) as Word;
  const state: { -readonly [Key in keyof RenderState]: RenderState[Key] } = {};
  for (const [key, field, flag, fallback] of SETTINGS) {
    if (hasFlags ? applies(flag) : input.has(field)) Object.assign(state, { [key]: input.read(field) ?? fallback });
  }
  if (input.has('depthFunc') && applies('applyDepthFunc')) state.depthFunc = word('depthFunc', 'LessOrEqual');
  if (input.readBoolean('offsetEnabled', false) && applies('applyPolyOffset')) {
    state.polyOffset = [input.readNumber('offsetFactor', 0), input.readNumber('offsetUnits', 0)];
  }
  if (state.blend === 'Custom') {
    const factors = ['sfactorRGB', 'dfactorRGB', 'sfactorAlpha', 'dfactorAlpha'].map((name) => word(name, 'One'));
    state.blendFactors = factors as readonly string[] as BlendFactors;
    state.blendEquation = word('blendEquation', 'Add');
    state.blendEquationAlpha = word('blendEquationAlpha', 'InheritColor');
  }
  if (input.readBoolean('stencilTest', false)) {
    const face = (side: string): StencilFaceState => ({
      test: word(`${side}StencilFunction`, 'Always'),
      fail: word(`${side}StencilStencilFailOperation`, 'Keep'),
      depthFail: word(`${side}StencilDepthFailOperation`, 'Keep'),
      pass: word(`${side}StencilDepthPassOperation`, 'Keep'),
    });
    state.stencil = { ...face('front'), back: face('back'), reference: input.readNumber('frontStencilReference', 0) };
  }
  return state;
}
