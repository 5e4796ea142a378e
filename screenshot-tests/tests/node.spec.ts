// The programs of `@engine/node` and the GPU report, as processes. They need the packages built, and no browser.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodePng } from '@engine/testing/compare';
import { expect, test } from '@playwright/test';
import { repository } from '../support/folders.js';
import { pyramidGlb } from '../support/pyramid-model.js';
import { UserProject } from '../support/user-project.js';

const home = join(repository, 'packages/node');
let project: UserProject;
test.beforeEach(() => {
  project = new UserProject();
});
test.afterEach(() => project.remove());

const pathOf = (file: string) => join(project.folder, file);

/** With `fault`, that code runs in each child process when it is sent a `message`. */
function node(args: string[], fault = ''): Promise<{ code: unknown; out: string }> {
  project.write(
    'fault.js',
    `const { emit } = process;
    process.emit = (name, message, ...rest) => {
      if (name === 'message') { ${fault} }
      return emit.call(process, name, message, ...rest);
    };`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(pathOf('fault.js'))}` };
  return new Promise((resolve) =>
    execFile(process.execPath, args, { cwd: project.folder, env }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, out: stdout + stderr }),
    ),
  );
}

const models = (line: string, fault?: string) => node([join(home, 'bin/engine-models.js'), ...line.split(' ')], fault);

test('a program ends by itself, and gains only the constants that the driver reads', async () => {
  project.write(
    'main.js',
    `const names = new Set(Object.getOwnPropertyNames(globalThis));
    const added = () => console.log(JSON.stringify(Object.keys(globalThis).filter((name) => !names.has(name))));
    const { createEngine } = await import('${pathToFileURL(join(home, 'dist/index.js'))}');
    added();
    const engine = await createEngine({ width: 4, height: 4 });
    engine.start();
    await engine.readPixels();
    engine.dispose();
    added();`,
  );
  const { code, out } = await node(['main.js']);
  expect(out).toContain('[]\n["GPUBufferUsage","GPUMapMode","GPUShaderStage","GPUTextureUsage"]\n');
  expect(code).toBe(0);
});

test('a bad model, or one that crashes the process, costs only its own thumbnail', async () => {
  project.write('in/a-bad.glb', 'glTF, but not really');
  for (const name of ['b-crash', 'c 50%41 [1]']) project.write(`in/${name}.glb`, pyramidGlb());
  const { code, out } = await models(
    'thumbnail in --size 48x32',
    "if (/crash/.test(message.path)) process.kill(process.pid, 'SIGKILL')",
  );
  expect(out).toMatch(/error: in\/a-bad.glb: .*\nerror: in\/b-crash.glb: Its process ended with SIGKILL/);
  expect(out).toContain('1 written to thumbnails, 0 skipped as finished, 2 failed.');
  expect(code).toBe(1);
  expect(readdirSync(pathOf('thumbnails/in'))).toEqual(['c 50%41 [1].glb.png']);

  const { width, height, data } = decodePng(readFileSync(pathOf('thumbnails/in/c 50%41 [1].glb.png')));
  const solid = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[4 * i + 3] === 255);
  const rows = solid.map((i) => Math.floor(i / width));
  expect([width, height, data[3]]).toEqual([48, 32, 0]);
  // It is wholly in view, fills over a third of the height, and is lit.
  expect(rows[0] > 0 && rows.at(-1) < height - 1 && rows.at(-1) - rows[0] > height / 3).toBe(true);
  expect(Math.max(...solid.map((i) => data[4 * i] - data[4 * i + 1]))).toBeGreaterThan(150);
  expect(await models('thumbnail in/c*')).toEqual({
    code: 0,
    out: expect.stringContaining('0 written to thumbnails, 1 skipped'),
  });
});

test('convert needs no adapter, goes on after a bad model, and does not take its outputs for models', async () => {
  project.write('in/a-bad.fbx', 'not a model');
  project.write('in/b 50%.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  project.write('in/c.glb', pyramidGlb());
  const noDawn =
    'if (process.report.getReport().sharedObjects.some((path) => /dawn|webgpu/.test(path))) process.exit(7)';
  const { code, out } = await models('convert .', noDawn);
  expect(out).toMatch(/error: in\/a-bad.fbx:1: [\s\S]*warning: in\/b 50%.obj: Material .* Phong/);
  expect([code, out]).toEqual([1, expect.stringContaining('2 written to converted, 0 skipped as finished, 1 failed.')]);
  expect(readdirSync(pathOf('converted/in'))).toEqual(['b 50%.obj.glb', 'c.glb.glb']);
  expect(readFileSync(pathOf('converted/in/c.glb.glb'), 'latin1')).toMatch(/^glTF[\s\S]*"POSITION"/);
  expect((await models('convert . --shard 2/2')).out).toContain(
    '0 written to converted, 1 skipped as finished, 0 failed.',
  );
});

test('a model that hangs is given up', { tag: '@long' }, async () => {
  for (const name of ['a', 'b']) project.write(`${name}.glb`, pyramidGlb());
  const { code, out } = await models('thumbnail *.glb --timeout 0.5', 'for (;;);');
  expect(out.match(/no progress for 0.5 seconds/g)).toHaveLength(2);
  expect([code, existsSync(pathOf('thumbnails'))]).toEqual([1, false]);
});

test('a turntable goes once round, in each format', { tag: '@long' }, async () => {
  const sharp = createRequire(join(home, 'package.json'))('sharp');
  project.write('a.glb', pyramidGlb());
  const turn = (options) => models(`turntable a.glb --size 40x30 --seconds 2 ${options}`);
  for (const format of ['webp', 'gif']) {
    expect((await turn(`--frames 5 --format ${format}`)).code).toBe(0);
    const facts = await sharp(pathOf(`turntables/a.glb.turntable.${format}`), { pages: -1 }).metadata();
    expect(facts).toMatchObject({ width: 40, pageHeight: 30, pages: 5, loop: 0, delay: Array(5).fill(400) });
  }
  await turn('--frames 5 --format png');
  utimesSync(pathOf('turntables/a.glb.turntable'), 0, 0);
  await turn('--frames 2 --format png --background #0000ff');
  const frames = readdirSync(pathOf('turntables/a.glb.turntable'));
  expect(frames).toEqual(['0001.png', '0002.png']);
  const [front, back] = frames.map((file) => decodePng(readFileSync(pathOf(`turntables/a.glb.turntable/${file}`))));
  expect([...front.data.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
  expect(back.data).not.toEqual(front.data);
  expect(readdirSync(pathOf('turntables'))).toHaveLength(3);
});

test('the GPU report runs from its bundle, and outlives a wrong picture, a crash and a hang', {
  tag: '@long',
}, async () => {
  expect((await node([join(repository, 'screenshot-tests/gpu-report/bundle.js'), '--to', '.'])).code).toBe(0);
  const sizes = readdirSync(pathOf('bundle'), { recursive: true }).map(
    (file) => statSync(pathOf(`bundle/${file}`)).size,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60e6);
  writeFileSync(pathOf('bundle/references/shapes.png'), readFileSync(pathOf('bundle/references/hello-box.png')));

  const report = async (args, fault?) => {
    const { code } = await node(['bundle/run.js', '--out', 'out', ...args], fault);
    return { code, ...JSON.parse(project.read('out/report.json')) };
  };
  const only = '^conformance life cycle: a loss|^scenes (hello-box|shapes|mesh-tangents)$|^benchmark bloom';
  const { code, steps, adapter, comparison } = await report(['--only', only]);
  expect(steps.map(({ part, status }) => `${part} ${status}`)).toEqual([
    'adapter passed',
    'conformance passed',
    'scenes passed',
    'scenes failed',
    'scenes passed',
    'benchmark passed',
  ]);
  expect([code, comparison]).toEqual([1, 'portable']);
  expect(steps.at(-1).timing.passes.Bloom).toBeGreaterThan(0);
  expect(project.read('out/report.md').includes('a SOFTWARE rasteriser')).toBe(adapter.software);
  expect(decodePng(readFileSync(pathOf('out/failures.png'))).width).toBeGreaterThan(3 * 320);

  const fault = "if (message === 1) process.kill(process.pid, 'SIGKILL'); while (message === 2);";
  const broken = await report(['--only', '^conformance buffers', '--timeout', '15'], fault);
  expect(broken.steps.slice(1, 4).map(({ status, note = status }) => note)).toEqual([
    'The process ended with SIGKILL.',
    'It did not end within 15 seconds.',
    'passed',
  ]);
});
