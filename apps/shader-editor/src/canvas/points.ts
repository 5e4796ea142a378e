import { useReactFlow } from '@xyflow/react';
import type { Point } from '../model/cards.js';
import { CARD_WIDTH } from '../model/layout.js';

interface CanvasPoints {
  /** Where a card goes so that its title is under a point of the window. */
  at(x: number, y: number): Point;
  middle(): Point;
}

export function useCanvasPoints(): CanvasPoints {
  const { screenToFlowPosition } = useReactFlow();
  const at = (clientX: number, clientY: number): Point => {
    const { x, y } = screenToFlowPosition({ x: clientX, y: clientY });
    return [Math.round(x - CARD_WIDTH / 2), Math.round(y - 16)];
  };
  const middle = (): Point => {
    const {
      left = 0,
      top = 0,
      width = 0,
      height = 0,
    } = document.querySelector('.canvas')?.getBoundingClientRect() ?? {};
    return at(left + width / 2, top + height / 3);
  };
  return { at, middle };
}
