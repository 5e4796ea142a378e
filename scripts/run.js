import { install, pnpm, turbo } from './workspace.js';

const [command, ...args] = process.argv.slice(2);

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
    // Each Vitest already uses every core. The drivers are tested in the browser only.
    turbo('test', '--concurrency=1', '--continue', '--', '--passWithNoTests');
    pnpm(['exec', 'playwright', 'test', ...args], 'screenshot-tests');
  },
  accept() {
    turbo('build');
    const only = args.length > 0 ? ['--grep', ` (${args.join('|')})$`] : [];
    pnpm(['exec', 'playwright', 'test', ...only, '--update-snapshots=changed'], 'screenshot-tests');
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

install();
commands[command]();
