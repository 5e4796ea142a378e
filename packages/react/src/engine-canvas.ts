import { Engine, type EngineOptions } from '@engine/core';
import {
  type ComponentProps,
  createElement,
  type ReactElement,
  type ReactNode,
  Suspense,
  useEffect,
  useEffectEvent,
  useState,
} from 'react';
import { EngineContext } from './context.js';

/** The props of `EngineCanvas`, which include those of a `div`. */
export interface EngineCanvasProps extends Omit<ComponentProps<'div'>, 'onError'> {
  /** The drivers to try, in order. Passing new instances in each render does not restart the engine. */
  readonly drivers: EngineOptions['drivers'];
  /** For `Engine.create`. A change to a number or a flag among them replaces the engine. */
  readonly options?: Omit<EngineOptions, 'canvas' | 'drivers'>;
  /** Draws only when the picture would change. */
  readonly onDemand?: boolean;
  /** Shown in place of the children while they wait for assets. It may use the hooks. */
  readonly fallback?: ReactNode;
  /** Shown until there is an engine, and so on a server. */
  readonly placeholder?: ReactNode;
  /** Describes the picture to those who cannot see it. */
  readonly alt?: string;
  readonly canvasProps?: Omit<ComponentProps<'canvas'>, 'ref' | 'width' | 'height'>;
  /**
   * Called with errors that the engine recovers from. If no driver works, that error is thrown to an error boundary
   * instead.
   */
  readonly onError?: (error: Error) => void;
}

/** A `div` with a canvas and an engine, which last as long as the component. Its children are rendered once that runs. */
export function EngineCanvas(props: EngineCanvasProps): ReactElement {
  const {
    drivers,
    options,
    onDemand = false,
    fallback,
    placeholder,
    alt,
    canvasProps,
    onError,
    children,
    ...div
  } = props;
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [engine, setEngine] = useState<Engine | null>(null);
  const create = useEffectEvent((canvas: HTMLCanvasElement) => Engine.create({ ...options, canvas, drivers }));
  const report = useEffectEvent((error: Error) => (onError ?? console.error)(error));

  useEffect(() => {
    if (!canvas) return undefined;
    let wanted = true;
    let made: Engine | undefined;
    const start = async (): Promise<void> => {
      // StrictMode cancels the first run of an effect at once. Waiting lets that run skip creating a device.
      await undefined;
      made = wanted ? await create(canvas) : undefined;
      if (!wanted || !made) return made?.dispose();
      made.on('error', report);
      setEngine(made);
    };
    start().catch((error) => {
      if (!wanted) return;
      setEngine(() => {
        throw error;
      });
    });
    return (): void => {
      wanted = false;
      made?.dispose();
      setEngine(null);
    };
  }, [canvas]);

  useEffect(() => {
    if (!engine || engine.disposed) return undefined;
    engine.start({ onDemand });
    return (): void => engine.stop();
  }, [engine, onDemand]);

  // A canvas keeps the context that it was first given, so other settings need another canvas.
  const plain = Object.entries(options ?? {}).filter(([, value]) => typeof value !== 'object' && value !== undefined);
  const key = `${drivers?.map(({ backend }) => backend)} ${plain.sort()}`;
  return createElement(
    'div',
    { ...div, style: { position: 'relative', ...div.style } },
    createElement('canvas', {
      ...(alt !== undefined && { role: 'img', 'aria-label': alt, tabIndex: 0 }),
      ...canvasProps,
      key,
      ref: setCanvas,
      style: { display: 'block', width: '100%', height: '100%', ...canvasProps?.style },
    }),
    engine
      ? createElement(EngineContext, { value: engine }, createElement(Suspense, { fallback }, children))
      : placeholder,
  );
}
