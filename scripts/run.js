import { pack, stage } from './release.js';
import { install, pnpm, turbo } from './workspace.js';

const [command, ...args] = process.argv.slice(2);

const buildPackages = () => turbo('build', '--filter=./packages/*');

/** What `npm run <command>` does once the dependencies are installed. */
const commands = {
  build() {
    turbo('build', ...args);
  },
  start() {
    turbo('build', '--filter=@engine/gallery...');
    pnpm(['exec', 'vite', 'preview', ...args], 'apps/gallery');
  },
  test() {
    turbo('build');
    pnpm(['exec', 'vitest', 'run']);
    pnpm(['exec', 'playwright', 'test', ...args], 'screenshot-tests');
  },
  accept() {
    turbo('build');
    const only = args.length > 0 ? ['--grep', ` (${args.join('|')})$`] : [];
    pnpm(['exec', 'playwright', 'test', ...only, '--update-snapshots=changed'], 'screenshot-tests');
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
