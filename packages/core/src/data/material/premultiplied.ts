import { BLEND_MODES, type RenderState } from './render-state.js';

/**
 * How a draw treats a picture that holds colour times alpha, so that what is behind it can show through. `scene` draws
 * put out straight colour. `screen` draws that do not blend, such as filters, put out the product themselves.
 */
export type Premultiplying = 'scene' | 'screen';

/** The state that keeps such a picture's alpha equal to how much of each pixel is covered. */
export function premultiplied(state: RenderState, kind: Premultiplying): RenderState {
  const { blend = 'Off' } = state;
  if (blend === 'Custom' || blend === 'PremultAlpha' || blend === 'AlphaSumA') return state;
  if (blend === 'Off' && kind === 'screen') return state;
  const [source, destination] = blend === 'Off' ? (['Src_Alpha', 'Zero'] as const) : BLEND_MODES[blend];
  // The other modes add light or take it away, and cover nothing.
  const covers = blend === 'Off' || blend === 'Alpha';
  return {
    ...state,
    blend: 'Custom',
    blendEquation: 'Add',
    blendEquationAlpha: 'Add',
    blendFactors: [source, destination, covers ? 'One' : 'Zero', covers ? destination : 'One'],
  };
}
