import type { JsonField } from '../json-field.js';
import type { GltfDocument } from './document.js';

/** What a channel animates. */
export interface Pointer {
  /** A node, material, camera or light. */
  readonly owner: JsonField;
  readonly list: 'nodes' | 'materials' | 'cameras' | 'lights';
  /** The keys that lead from the owner to the property, with slashes between them. */
  readonly path: string;
}

const POINTER = /^\/(?:(nodes|materials|cameras)|extensions\/KHR_lights_punctual\/lights)\/(\d+)\/(.+)$/;

export function pointerFieldOf(channel: JsonField): JsonField {
  return channel.get('target').get('extensions').get('KHR_animation_pointer').get('pointer');
}

/** Reads KHR_animation_pointer. Undefined if the channel has no pointer, or one into another part of the file. */
export function readPointer({ root }: GltfDocument, channel: JsonField): Pointer | undefined {
  if (channel.get('target').get('path').value !== 'pointer') return undefined;
  const field = pointerFieldOf(channel);
  const [, name, index, path] = POINTER.exec(field.string('')) ?? [];
  if (!path) return undefined;
  const list = (name ?? 'lights') as Pointer['list'];
  const owners = (name ? root : root.get('extensions').get('KHR_lights_punctual')).get(list);
  return { owner: field.lookUp(owners, Number(index)), list, path };
}

/** By the place of each material, the paths of its properties that some animation changes. */
export function findAnimatedMaterials(document: GltfDocument): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const animation of document.root.get('animations').items()) {
    for (const channel of animation.get('channels').items()) {
      const pointer = readPointer(document, channel);
      if (pointer?.list !== 'materials') continue;
      found.set(pointer.owner.place, (found.get(pointer.owner.place) ?? new Set<string>()).add(pointer.path));
    }
  }
  return found;
}
