const call = (file, name, ...args) =>
  `import { ${name} } from './src/startup/${file}.ts'; ${name}(${['canvas', ...args]});`;

const ours = (backend) => (draw) =>
  `import { ${backend} } from '@engine/${backend}';
  ${call(draw.endsWith('Box') ? 'ours-box' : 'ours-model', draw, `[${backend}()]`)}`;

/** Each gives the script of a page. Ours come first, for the other pictures are compared with theirs. */
export const CONTENDERS = [
  { backend: 'webgl2', name: 'ours', script: ours('webgl2') },
  { backend: 'webgl2', name: 'precompiled', script: ours('webgl2') },
  {
    backend: 'webgl2',
    name: 'three',
    script: (draw) => `import { WebGLRenderer } from 'three';
      const debug = { checkShaderErrors: false };
      ${call('three', draw, 'async (antialias = true) => Object.assign(new WebGLRenderer({ canvas, antialias }), { debug })')}`,
  },
  { backend: 'webgpu', name: 'ours', script: ours('webgpu') },
  { backend: 'webgpu', name: 'precompiled', script: ours('webgpu') },
  {
    backend: 'webgpu',
    name: 'three',
    script: (draw) => `import { WebGPURenderer } from 'three/webgpu';
      ${call('three', draw, '(antialias = true) => new WebGPURenderer({ canvas, antialias }).init()')}`,
  },
  { backend: 'webgpu', name: 'lite', script: (draw) => call('babylon-lite', draw) },
];

export const TITLES = {
  ours: 'This engine',
  precompiled: 'This engine, precompiled',
  three: 'three.js',
  lite: 'Babylon Lite',
};

/**
 * The function that draws each, and the figure that it is there for. The large scene is nearly all edges, which engines
 * smooth differently, so it alone is drawn without multisampling.
 */
export const CASES = {
  box: { title: 'One unlit box', draw: 'drawBox', figure: 'time' },
  'lit-box': { title: 'One PBR box', draw: 'drawLitBox', figure: 'time' },
  model: { title: 'A lit glTF model', draw: 'drawModel', figure: 'time' },
  large: { title: 'A large glTF scene', draw: 'drawLargeScene', figure: 'longestTask' },
};
