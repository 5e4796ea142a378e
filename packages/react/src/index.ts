'use client';

export { forgetAsset, useAsset, useLoadProgress, useModel, useTexture } from './assets.js';
export { useEngine } from './context.js';
export { EngineCanvas, type EngineCanvasProps } from './engine-canvas.js';
export { Label, type LabelProps } from './label.js';
export { useAppState, useFrame, useProcessor, useSpatial } from './lifetimes.js';
export { type PointerHandlers, usePointerEvents } from './pointer-events.js';
