import { createProject, planProject } from './create.js';
import { pack, stage } from './release.js';
import { install, pnpm, turbo } from './workspace.js';

const [command, ...args] = process.argv.slice(2);

const buildPackages = () => turbo('build', '--filter=./packages/*');

/** @param {string[]} options */
const playwright = (...options) => pnpm(['exec', 'playwright', 'test', ...options], 'screenshot-tests');

/** The tests that draw in Node use the browser's software rasteriser, and run before Playwright would install it. */
const installBrowser = () =>
  pnpm(
    ['exec', 'node', '--eval', "import('@engine/testing/playwright').then((it) => it.findBrowser())"],
    'screenshot-tests',
  );

/** Whether the arguments ask for browser tests by file or title. */
const named = /^(?!--)|^--grep(=|$)/.test(args[0] ?? '--');

/** What `npm run <command>` does once the dependencies are installed. */
const commands = {
  build() {
    turbo('build', ...args);
  },
  start() {
    turbo('site');
    pnpm(['exec', 'vite', 'preview', '--config', 'apps/site/preview.config.ts', ...args]);
  },
  create() {
    const plan = planProject(args);
    buildPackages();
    createProject(plan);
  },
  test() {
    turbo('build', ...(named ? ['site'] : []));
    installBrowser();
    pnpm(['exec', 'vitest', 'run']);
    // A test that is asked for by its file or title runs, even a long one.
    playwright(...(named ? [] : ['--project=quick']), ...args);
  },
  'test:long'() {
    turbo('build', 'site');
    installBrowser();
    if (!named) pnpm(['exec', 'vitest', 'run', 'references', 'exported-corpus', '--mode', 'long'], 'packages/node');
    playwright('--project=long', ...args);
  },
  accept() {
    turbo('build');
    const only = args.length > 0 ? ['--grep', ` (${args.join('|')})$`] : [];
    playwright('--project=quick', ...only, '--update-snapshots=changed');
  },
  api() {
    buildPackages();
    pnpm(['exec', 'vitest', 'run', 'test/api/api.test.ts', '--update']);
  },
  shaders() {
    pnpm(['exec', 'node', 'scripts/prebuild-shaders.js'], 'packages/core');
  },
  pack() {
    buildPackages();
    pack();
  },
  /** npm runs this when it installs the repository from a git URL. */
  prepare() {
    buildPackages();
    stage();
  },
  bench() {
    turbo('build', '--filter=@engine/bench^...');
    pnpm(['exec', 'node', 'run.js', ...args], 'apps/bench');
  },
  'gpu-bundle'() {
    buildPackages();
    pnpm(['exec', 'node', 'screenshot-tests/gpu-report/bundle.js', ...args]);
  },
  'gpu-report'() {
    buildPackages();
    pnpm(['exec', 'node', 'screenshot-tests/gpu-report/bundle.js']);
    pnpm(['exec', 'node', 'gpu-report/bundle/run.js', '--out', 'gpu-report', ...args]);
  },
  lint() {
    pnpm(['exec', 'biome', 'check', '--error-on-warnings', ...args, '.']);
  },
  typecheck() {
    turbo('typecheck', '--continue');
  },
};

// pnpm also runs `prepare`, within the install that these commands start.
if (command === 'prepare' && process.env.npm_execpath?.includes('pnpm')) process.exit();
install();
commands[command]();
