import type { Joint } from '@engine/animation';
import type { Spatial } from '@engine/core';
import { quat } from 'gl-matrix';
import type { JsonField } from '../json-field.js';
import { MAX_DEPTH } from '../shared/limits.js';
import type { GltfDocument } from './document.js';

/** The file's nodes, checked to be trees. */
export class Hierarchy {
  readonly #document: GltfDocument;
  /** By the child's place. */
  readonly #parents = new Map<string, JsonField>();

  constructor(document: GltfDocument) {
    this.#document = document;
    const nodes = document.root.get('nodes').items();
    for (const node of nodes) {
      for (const child of this.childrenOf(node)) {
        const parent = this.#parents.get(child.place);
        if (parent) child.fail(`is a child of both ${parent.place} and ${node.place}, but a node has one parent`);
        this.#parents.set(child.place, node);
      }
    }
    // Each node has at most one parent, so those that no root reaches hang from a cycle.
    const reached = new Set<string>();
    let level = this.#parentless();
    for (let depth = 1; level.length > 0; depth++) {
      if (depth > MAX_DEPTH) level[0].fail(`is nested more than ${MAX_DEPTH} deep`);
      for (const node of level) reached.add(node.place);
      level = level.flatMap((node) => this.childrenOf(node));
    }
    nodes.find((node) => !reached.has(node.place))?.fail('is in a cycle of nodes, or below one');
  }

  childrenOf(node: JsonField): JsonField[] {
    return this.#resolveAll(node.get('children'));
  }

  /** The top nodes of a scene, or of the whole file if it has no scene. */
  rootsOf(scene: JsonField): JsonField[] {
    if (!scene.present) return this.#parentless();
    const listed = new Map(this.#resolveAll(scene.get('nodes')).map((node) => [node.place, node]));
    // Some exporters list descendants too.
    const hasListedAncestor = (node: JsonField): boolean => {
      const parent = this.#parents.get(node.place);
      return parent !== undefined && (listed.has(parent.place) || hasListedAncestor(parent));
    };
    return [...listed.values()].filter((node) => !hasListedAncestor(node));
  }

  parentOf(node: JsonField): JsonField | undefined {
    return this.#parents.get(node.place);
  }

  /** Outermost first. */
  ancestorsOf(node: JsonField): JsonField[] {
    const ancestors: JsonField[] = [];
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) ancestors.push(at);
    return ancestors.reverse();
  }

  #resolveAll(indices: JsonField): JsonField[] {
    return indices.items().map((index) => this.#document.resolve(index, 'nodes'));
  }

  #parentless(): JsonField[] {
    return this.#document.root
      .get('nodes')
      .items()
      .filter((node) => !this.#parents.has(node.place));
  }
}

export function setTransform(spatial: Spatial | Joint, node: JsonField): void {
  const matrix = node.get('matrix');
  if (matrix.present) {
    spatial.setLocalMatrix(matrix.numbers(16));
  } else {
    const { translation, rotation, scale } = readTrs(node);
    spatial.setLocalTranslation(translation).setLocalRotation(rotation).setLocalScale(scale);
  }
}

function readTrs(node: JsonField): { translation: number[]; rotation: quat; scale: number[] } {
  const rotation = node.get('rotation').numbers(4, [0, 0, 0, 1]);
  if (quat.squaredLength(rotation) === 0) node.get('rotation').warn('is all zeros, and is ignored');
  return {
    translation: node.get('translation').numbers(3, [0, 0, 0]),
    rotation: quat.squaredLength(rotation) > 0 ? quat.normalize([0, 0, 0, 1], rotation) : [0, 0, 0, 1],
    scale: node.get('scale').numbers(3, [1, 1, 1]),
  };
}
