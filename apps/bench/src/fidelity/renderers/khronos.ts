// @ts-expect-error It has no types.
import { GltfState, GltfView, ResourceLoader } from '@khronosgroup/gltf-viewer/dist/gltf-viewer.module.js';
import tangentLibrary from '@khronosgroup/gltf-viewer/dist/libs/mikktspace_bg.wasm?url';
import { paintPng } from '../cases/builder.js';
import { createCanvas, type Renderer, readCanvas, SIZE } from './renderer.js';
import { sheenAlbedo } from './sheen-albedo.js';

/** It encodes with a plain gamma of 2.2, where the others use sRGB's curve. */
function toSrgb(level: number): number {
  const linear = (level / 255) ** 2.2;
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
}

export async function startKhronos(studio: string): Promise<Renderer> {
  const canvas = createCanvas();
  const view = new GltfView(canvas.getContext('webgl2', { alpha: false, antialias: false }));
  const loader = new ResourceLoader(view, tangentLibrary.replace(/[^/]*$/, ''));
  const state = view.createState();
  // Its package leaves out this table, so it is worked out here.
  const table = paintPng((u, v) => [sheenAlbedo(u, v), 0, 0]);
  state.environment = await loader.loadEnvironment(studio, { lut_sheen_E_file: table });
  // Version 1.1 marks the table as uploaded without uploading it, and would read zeros.
  state.environment.textures[state.environment.sheenELUT.index].initialized = false;
  Object.assign(state.renderingParameters, {
    clearColor: [0, 0, 0, 1],
    toneMap: GltfState.ToneMaps.NONE,
    renderEnvironmentMap: false,
    environmentRotation: 180,
  });
  return async (url, lighting) => {
    state.gltf = await loader.loadGltf(url);
    state.sceneIndex = state.gltf.scene ?? 0;
    state.cameraIndex = state.gltf.cameras.length - 1;
    state.renderingParameters.iblIntensity = lighting === 'environment' ? 1 : 0;
    view.renderFrame(state, SIZE, SIZE);
    return readCanvas(canvas).map(toSrgb);
  };
}
