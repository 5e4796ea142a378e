// A newcomer makes a project with the one command, and follows the tutorial in it.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decodePng } from '@engine/testing/playwright';
import { repository } from '../support/folders.js';
import { expect, test } from '../support/test.js';
import { run, UserProject } from '../support/user-project.js';

test.describe.configure({ mode: 'default', timeout: 400_000 });
test.use({ viewport: { width: 320, height: 240 } });

/** As `npm run create`, without the build: other tests are reading the built files. */
function create(...args: string[]) {
  const program = `import('./scripts/create.js').then((it) => it.createProject(it.planProject(${JSON.stringify(args)})))`;
  return run(repository, 'node', '--eval', program);
}

async function withStarter(args: string[], use: (project: UserProject) => Promise<void>) {
  const project = new UserProject();
  try {
    rmSync(join(project.folder, 'package.json'));
    await create(project.folder, ...args);
    await use(project);
  } finally {
    await project.remove();
  }
}

/** The game, with frames that the test draws. Returns what there is to know about it after so many seconds. */
const PLAYER = `
  import { Engine } from '@engine/core';
  import { BitmapText } from '@engine/toolkit';
  import { webgl2 } from '@engine/webgl2';
  import { setUpGame } from './src/game';

  const engine = await Engine.create({ canvas: document.querySelector('canvas'), drivers: [webgl2()] });
  await setUpGame(engine);
  await engine.ready();
  engine.renderFrame(0);
  globalThis.play = (seconds) => {
    for (let frame = 0; frame < Math.round(20 * seconds); frame++) engine.renderFrame(1 / 20);
    const { rootNode, guiNode } = engine;
    return {
      objects: rootNode.children.map(({ name }) => name).join(),
      drawn: engine.stats.triangles > 0,
      topCrate: rootNode.getChild('crates')?.children[5].worldTranslation[1],
      player: [...(rootNode.getChild('player')?.worldTranslation ?? [])],
      score: [...guiNode].find((each) => each instanceof BitmapText)?.text,
    };
  };`;

test('the command refuses to overwrite, or to write inside the checkout', async () => {
  const project = new UserProject();
  await expect(create(project.folder)).rejects.toThrow('is not an empty folder');
  await expect(create(join(repository, 'my-game'))).rejects.toThrow("inside the engine's checkout");
  await expect(create('--vue')).rejects.toThrow('Usage');
  expect(readdirSync(project.folder)).toEqual(['package.json']);
  expect(existsSync(join(repository, 'my-game'))).toBe(false);
  await project.remove();
});

test('the tutorial leads from the starter to a game that can be won, with a test', { tag: '@long' }, ({ page }) =>
  withStarter([], async (project) => {
    await project.run('npm', 'test');

    project.write('play.js', PLAYER);
    project.write('play.html', '<canvas width="64" height="48"></canvas><script type="module" src="play.js"></script>');
    const steps = readdirSync(join(repository, 'docs/tutorial')).sort();
    const follow = async (step: number) => {
      project.copyFrom(`docs/tutorial/${steps[step - 1]}`);
      await project.run('npx', 'tsc');
      project.write(
        'play.config.js',
        "export default { build: { outDir: 'play', rolldownOptions: { input: 'play.html' } } };",
      );
      await project.run('npx', 'vite', 'build', '--config', 'play.config.js');
      await page.goto(`${await project.serve('play')}play.html`);
      await page.waitForFunction('globalThis.play');
    };
    const play = async (seconds: number, ...keys: string[]) => {
      for (const key of keys) await page.keyboard.down(key);
      const state = await page.evaluate((time) => globalThis.play(time), seconds);
      for (const key of keys) await page.keyboard.up(key);
      return state;
    };

    await follow(1);
    expect(await play(0.1)).toMatchObject({ objects: 'box', drawn: true });
    await follow(2);
    expect(await play(0.1)).toMatchObject({ objects: 'ground,crates', drawn: true });
    await follow(3);
    expect((await play(0.1)).topCrate).toBeGreaterThan(4.5);
    expect((await play(3)).topCrate).toBeLessThan(2.1);
    await follow(4);
    expect((await play(0.5, 'ArrowRight')).player).toEqual([2, 0, 3].map((value) => expect.closeTo(value, 0)));

    await follow(5);
    const walkTo = async (x: number, z: number) => {
      const [fromX, , fromZ] = (await play(0)).player;
      await play(Math.abs(x - fromX) / 4, x < fromX ? 'KeyA' : 'KeyD');
      await play(Math.abs(z - fromZ) / 4, z < fromZ ? 'KeyW' : 'KeyS');
      return play(0.1);
    };
    expect((await walkTo(3, 3)).score).toBe('Coins: 1 of 5');
    await walkTo(-5.6, -3);
    expect((await walkTo(-1.6, -4)).score).toBe('Coins: 3 of 5');
    for (const x of [0, 2, 4]) {
      await play(0.3, 'Space');
      await walkTo(x, -4);
      await play(0.4);
    }
    expect((await play(0.1)).score).toBe('You have them all!');

    project.copyFrom(`docs/tutorial/${steps[5]}`);
    for (const path of ['src/scene.ts', 'tests/scene.ts', 'references/scene.png']) rmSync(join(project.folder, path));
    await project.run('npm', 'run', 'accept');
    await test
      .info()
      .attach('game', { body: readFileSync(join(project.folder, 'references/game.png')), contentType: 'image/png' });
    await project.run('npm', 'run', 'build');
    project.write('src/daylight.ts', project.read('src/daylight.ts').replace('CastAndReceive', 'Off'));
    await expect(project.run('npm', 'test')).rejects.toThrow('against the reference');
  }),
);

test("React's starter builds, draws and counts clicks", { tag: '@long' }, ({ page }) =>
  withStarter(['--react'], async (project) => {
    await project.run('npm', 'run', 'build');
    await page.goto(await project.develop());
    await expect(page.getByText('Clicks on the ring: 0')).toBeVisible();
    // The ring turns, but always crosses the line through its middle.
    await expect(async () => {
      const { width, data } = decodePng(await page.screenshot());
      const x = Array.from({ length: width }, (_, x) => data[4 * (120 * width + x)]).findIndex((red) => red > 60);
      expect(x).toBeGreaterThan(0);
      await page.mouse.click(x + 8, 120);
      await expect(page.getByText(/Clicks on the ring: [1-9]/)).toBeVisible({ timeout: 2000 });
    }).toPass();
  }),
);
