import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runFolder } from '../folders.js';

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['--status', name], { encoding: 'utf8' });
  return /^Status: .* installed$/m.test(stdout ?? '');
}

/** Installs Debian packages, if it may. Returns those that are still missing. */
export function provide(packages: readonly string[]): string[] {
  const missing = () => packages.filter((name) => !isInstalled(name));
  if (missing().length > 0 && process.getuid?.() === 0) {
    const install = `apt-get update && apt-get install --yes --no-install-recommends ${packages.join(' ')}`;
    // Workers take turns, since apt refuses to run twice at once.
    spawnSync('flock', [join(runFolder, 'apt.lock'), '--command', install], {
      stdio: ['ignore', 'ignore', 2],
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  return missing();
}
