import { AssetManager, type DriverFactory, MemoryLocator, type TechniqueDef } from '@engine/core';
import { compileTechnique } from '@engine/core/authoring';
import type { Driver, VertexBufferLayout } from '@engine/core/driver';
import type { Program } from '@engine/shader';
import { emitGlsl } from '@engine/shader/glsl';
import { emitWgsl } from '@engine/shader/wgsl';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { formatNumber, formatSummary, formatTable, summarise } from './statistics.js';

const PBR = 'Common/MatDefs/Light/PBRLighting.j3md';
const SET = {
  BaseColorMap: true,
  NormalMap: true,
  MetallicRoughnessMap: true,
  EmissiveMap: true,
  LightMap: true,
} as const;
const [WARM_UP_ROUNDS, ROUNDS] = [10, 20];
const FORMATS = { float: 'float32x4', int: 'sint32x4', uint: 'uint32x4' } as const;

const stock = new AssetManager();

/** Assets in which both stages hold a new number, so that no cache of the browser's has seen them. */
async function unseenAssets(): Promise<AssetManager> {
  const { shaders } = (await stock.loadMaterialDef(PBR)).getTechnique('Default') as TechniqueDef;
  const files: Record<string, string> = {};
  for (const [stage, path] of Object.entries(shaders ?? {})) {
    const mark =
      stage === 'vertex' ? `gl_Position.z += ${Math.random()};` : `if (gl_FragCoord.z == ${Math.random()}) discard;`;
    files[path] = `#define main shade\n${await stock.loadText(path)}\n#undef main\nvoid main() { shade(); ${mark} }`;
  }
  return new AssetManager().registerLocator(new MemoryLocator(files));
}

async function buildPipeline(driver: Driver, program: Program): Promise<void> {
  const layout: VertexBufferLayout = {
    stride: 16,
    perInstance: false,
    attributes: program.attributes.map(({ location, scalar }) => ({ location, format: FORMATS[scalar], offset: 0 })),
  };
  await driver.createPipeline({
    shader: driver.createShader(program, []),
    layouts: [layout],
    topology: 'triangle-list',
    state: { cull: 'back', frontFace: 'ccw', depthCompare: 'less-equal', depthWrite: true, colorMask: 15 },
    target: { colors: ['rgba8unorm'], depth: 'depth24plus', samples: 4 },
  });
}

async function measure(name: string, factory: DriverFactory, emit: (program: Program) => unknown): Promise<string[]> {
  const driver = await factory.create(document.createElement('canvas'), { lost: console.error, error: console.error });
  await driver.loadEmitter();
  const [ours, browser]: number[][] = [[], []];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    const def = await (await unseenAssets()).loadMaterialDef(PBR);
    const start = performance.now();
    const { program } = await compileTechnique(def, def.getTechnique('Default') as TechniqueDef, SET);
    const compiled = performance.now();
    emit(program);
    const emitted = performance.now();
    await buildPipeline(driver, program);
    ours.push(emitted - start);
    // The driver prints the program again, which is not the browser's time.
    browser.push(performance.now() - emitted - (emitted - compiled));
  }
  driver.dispose();
  const [compile, build] = [ours, browser].map((samples) => summarise(samples.slice(WARM_UP_ROUNDS)));
  const ratio = formatNumber(compile.median / build.median);
  return [name, formatNumber(ours[0]), formatSummary(compile), formatSummary(build), ratio];
}

async function run(report: HTMLElement): Promise<void> {
  try {
    report.textContent = formatTable([
      ['PBRLighting with five maps', 'Our first, ms', 'Ours: median (quartiles)', "The browser's", 'Ratio'],
      await measure('WebGL2', webgl2(), emitGlsl),
      await measure('WebGPU', webgpu(), emitWgsl),
    ]);
    report.dataset.outcome = 'valid';
  } catch (error) {
    report.textContent = String(error);
    report.dataset.outcome = 'failed';
  }
}

document.querySelector('#run')?.addEventListener('click', () => run(document.querySelector('#report') as HTMLElement));
