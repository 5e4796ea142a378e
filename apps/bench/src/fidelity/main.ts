import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { formatTable } from '../statistics.js';
import { Builder } from './cases/builder.js';
import { GENERATED_CASES } from './cases/generated.js';
import { unpackGlb } from './cases/real.js';
import { LIGHTINGS, type Lighting, stage } from './cases/stage.js';
import { paintStudio } from './cases/studio.js';
import { contactSheet, differenceOf, type Pixels, type Strip } from './contact-sheet.js';
import { startEngine } from './renderers/engine.js';
import type { Renderer } from './renderers/renderer.js';
import { drawCoverage, measure, startThree } from './renderers/three.js';

/** An error of this many 255ths is good enough, whatever three.js's is. */
const GOAL = 2;
const SHEET_STRIPS = 12;

/** What `fidelity.js` gives the page: the peers' pictures from earlier runs, by the hash of what was drawn. */
declare const recall: (key: string) => Promise<Uint8Array | undefined>;
declare const remember: (key: string, pixels: Uint8Array) => Promise<void>;

/** One file under one lighting. The three are glTF texts. */
interface Trial {
  readonly name: string;
  readonly lighting: Lighting;
  readonly file: string;
  readonly forKhronos: string;
  readonly withoutFeature?: string;
}

async function trialsOf(name: string, models: Readonly<Record<string, string>>): Promise<Trial[]> {
  if (name in models) {
    const glb = await (await fetch(models[name])).arrayBuffer();
    const [center, radius] = await measure(glb);
    return LIGHTINGS.map((lighting) => {
      const file = stage(unpackGlb(glb), lighting, center, 0.9 * radius);
      return { name, lighting, file, forKhronos: file };
    });
  }
  const { build, buildForKhronos, only } = GENERATED_CASES[name];
  return (only ? [only] : LIGHTINGS).map((lighting) => {
    const write = (fill: (builder: Builder) => void): string => {
      const builder = new Builder();
      fill(builder);
      return stage(builder.file, lighting, [0, 0, 0], 2.4);
    };
    const file = write((builder) => build(builder, true));
    const withoutFeature = write((builder) => build(builder, false));
    return { name, lighting, file, withoutFeature, forKhronos: buildForKhronos ? write(buildForKhronos) : file };
  });
}

async function drawWith(renderer: Renderer, file: string, lighting: Lighting): Promise<Pixels> {
  const url = URL.createObjectURL(new Blob([file], { type: 'model/gltf+json' }));
  return renderer(url, lighting).finally(() => URL.revokeObjectURL(url));
}

/** Khronos' renderer takes minutes to prepare its surroundings in software, so a peer starts only if a picture is new. */
function cached(name: string, start: () => Promise<Renderer>): (file: string, lighting: Lighting) => Promise<Pixels> {
  let renderer: Promise<Renderer> | undefined;
  return async (file, lighting) => {
    const hash = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(lighting + file));
    const key = `${name}-${new BigUint64Array(hash, 0, 1)[0].toString(16)}`;
    const known = await recall(key);
    if (known) return Uint8ClampedArray.from(known);
    renderer ??= start();
    const pixels = await drawWith(await renderer, file, lighting);
    await remember(key, Uint8Array.from(pixels));
    return pixels;
  };
}

/** The mean difference of red, green and blue over the model's pixels, in 255ths. */
function errorOf(expected: Pixels, actual: Pixels, coverage: Pixels): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    if (i % 4 === 3 || coverage[i] === 0) continue;
    sum += Math.abs(expected[i] - actual[i]);
    count++;
  }
  return sum / count;
}

function verdictOf(ours: number, three: number, ignored: number | undefined): string {
  if (!(ours <= Math.max(GOAL, three))) return 'MISSED';
  // Such a case proves nothing, unless we are far nearer than that.
  return ignored !== undefined && ignored <= Math.max(GOAL, 2 * ours) ? 'WEAK CASE' : '';
}

/** Runs the cases whose names hold one of `words`, or all. `models` gives the URL of each real model by its name. */
export async function run(
  words: readonly string[],
  models: Readonly<Record<string, string>>,
): Promise<{ report: string; sheets: string[] }> {
  const all = [...Object.keys(GENERATED_CASES), ...Object.keys(models)];
  const names = all.filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
  if (names.length === 0) throw new Error(`No case matches. There are: ${all.join(', ')}.`);
  const studio = URL.createObjectURL(paintStudio());
  const khronos = cached('khronos', async () => (await import('./renderers/khronos.js')).startKhronos(studio));
  const three = cached('three', () => startThree(studio));
  const coverageOf = cached('coverage', async () => drawCoverage);
  const backends = [await startEngine(webgl2(), studio), await startEngine(webgpu(), studio)];

  const rows: string[][] = [];
  const strips: Strip[] = [];
  const sums = [0, 0, 0];
  for (const name of names) {
    for (const { lighting, file, forKhronos, withoutFeature } of await trialsOf(name, models)) {
      const [expected, coverage] = [await khronos(forKhronos, lighting), await coverageOf(file, lighting)];
      const pictures: Pixels[] = [];
      for (const backend of backends) pictures.push(await drawWith(backend, file, lighting));
      pictures.push(await three(file, lighting));
      const errors = pictures.map((picture) => errorOf(expected, picture, coverage));
      const ignored = withoutFeature ? errorOf(expected, await khronos(withoutFeature, lighting), coverage) : undefined;
      for (const [i, error] of errors.entries()) sums[i] += error;
      const figures = [...errors, ignored].map((error) => error?.toFixed(2) ?? '');
      rows.push([name, lighting, ...figures, verdictOf(Math.max(errors[0], errors[1]), errors[2], ignored)]);
      strips.push([
        [`Khronos: ${name}, ${lighting}`, expected],
        [`Ours: ${figures[0]}`, pictures[0]],
        ['Our difference', differenceOf(expected, pictures[0])],
        [`three.js: ${figures[2]}`, pictures[2]],
      ]);
    }
  }
  const means = ['Mean', '', ...sums.map((sum) => (sum / rows.length).toFixed(2)), '', ''];
  const head = ['Case', 'Under', 'WebGL2', 'WebGPU', 'three.js', 'Feature ignored', ''];
  const sheets = Array.from({ length: Math.ceil(strips.length / SHEET_STRIPS) }, (_, i) =>
    contactSheet(strips.slice(i * SHEET_STRIPS, (i + 1) * SHEET_STRIPS)),
  );
  return { report: formatTable([head, ...rows, means]), sheets };
}
