import { nearestName } from '../base/near-name.js';

/** What other engines, and the canvas's own contexts, call our options. */
const OTHER_NAMES = new Map([
  ['antialias', 'samples'],
  ['transparent', 'alpha'],
  ['devicePixelRatio', 'maxPixelRatio'],
  ['assetManager', 'assets'],
]);

/** On the console, for the engine has no listeners yet. */
export function warnOfOptions(unknown: readonly string[], known: readonly string[]): void {
  for (const name of unknown) {
    const meant = nearestName(OTHER_NAMES.get(name) ?? name, known);
    const remedy = meant ? `Did you mean "${meant}"?` : `Its options are: ${known.join(', ')}.`;
    console.warn(`Engine.create has no option "${name}". ${remedy}`);
  }
}
