import { BLEND_MODES, type RenderState } from './render-state.js';

/**
 * How a draw writes to a target with premultiplied alpha. `scene` draws output straight colour. `screen` draws that do
 * not blend, such as filters, output premultiplied colour themselves.
 */
export type Premultiplying = 'scene' | 'screen';

/** The render state that keeps a premultiplied target's alpha equal to each pixel's coverage. */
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
