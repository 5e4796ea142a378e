import type { ProgramVariable } from '@engine/shader';
import { foldName, nearestName } from '../../base/near-name.js';
import type { Device } from '../device.js';
import { THREE_ATTRIBUTES } from './three-names.js';
import { warnOnce } from './warn-once.js';

/** Standard attribute names. Two of them are never taken for misspellings of each other. */
const STANDARD = /^(position|(bi)?normal|tangent|color|texcoord\d?|(hw)?bone(index|weight))$/;
const OTHER_NAMES = new Map([
  ...[...THREE_ATTRIBUTES].map(([theirs, ours]) => [foldName(theirs), foldName(ours.slice('in'.length))] as const),
  ['pos', 'position'],
  ['uvs', 'texcoord'],
  ['uv0', 'texcoord'],
  ['texcoord0', 'texcoord'],
]);

/**
 * Warns when a mesh lacks a shader's input but has an attribute with a similar name. A missing input alone is no fault,
 * as it has a default. `unread` are the mesh's attributes that feed no input.
 */
export function warnOfAttributes(device: Device, missing: readonly ProgramVariable[], unread: readonly string[]): void {
  for (const { name, position } of missing) {
    const wanted = meaningOf(name);
    const meant =
      unread.find((each) => meaningOf(each) === wanted) ?? unread.find((each) => isNear(wanted, meaningOf(each)));
    if (!meant) continue;
    const place = `${position.file}:${position.line}`;
    const remedy = position.file.startsWith('Common/')
      ? `Did you mean to name the mesh's "${meant}" "${name.replace(/^in/, '')}"?`
      : `Did you mean in${meant}, for its "${meant}"?`;
    warnOnce(device, `${position.file} ${name} ${meant}`, `${place}: the mesh has no attribute for ${name}. ${remedy}`);
  }
}

function meaningOf(name: string): string {
  const stem = foldName(name.replace(/^(in|a|A|[vV]ertex)(_|(?=[A-Z][a-zV]))/, ''));
  return OTHER_NAMES.get(stem) ?? stem;
}

function isNear(one: string, other: string): boolean {
  // Numbered attributes, such as a second set of colours, are not each other's misspellings.
  if (one.replace(/\d+$/, '') === other.replace(/\d+$/, '')) return false;
  if (STANDARD.test(one) && STANDARD.test(other)) return false;
  // One letter is all that tells many short names apart.
  return (
    Math.min(one.length, other.length) > 4 && (nearestName(one, [other]) ?? nearestName(other, [one])) !== undefined
  );
}
