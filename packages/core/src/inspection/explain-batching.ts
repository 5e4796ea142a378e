import type { Batch, BatchRecipe } from '../draw/lists/batch.js';
import type { Item } from '../draw/lists/item.js';
import type { Geometry } from '../scene/spatial/geometry.js';
import { runsOf, runWith, type Sighting } from './recorded-draw.js';

/** How a geometry shares draw calls. */
export interface Batching {
  /** How many geometries its draw call draws, itself included. */
  readonly together: number;
  /** What limits that, whatever the other geometries are like. */
  readonly limits: readonly string[];
  /** The three other batches that are most like its own, the most alike first. */
  readonly neighbours: readonly BatchNeighbour[];
}

/** Another batch, and what keeps a geometry out of it. */
export interface BatchNeighbour {
  /** One of its members. */
  readonly geometry: Geometry;
  /** How many members it has, in view or not. */
  readonly size: number;
  /** Such as `mesh`, or `textures or buffers (ColorMap)`. */
  readonly differences: readonly string[];
}

interface Trait {
  readonly name: string;
  differs(a: Item, b: Item): boolean;
  /** The names of the parts that differ. */
  parts?(a: Item, b: Item): string[];
}

const NEIGHBOURS = 3;

const recipeOf = ({ batch }: Item): BatchRecipe => (batch as Batch).recipe;
const stateOf = (item: Item): BatchRecipe['state'] => recipeOf(item).state;
const isAlone = ({ scope }: Item): boolean => scope.hints.batch === 'Never';

function unequalKeys(a: object, b: object): string[] {
  const keys = Object.keys({ ...a, ...b });
  return keys.filter((key) => JSON.stringify(Reflect.get(a, key)) !== JSON.stringify(Reflect.get(b, key)));
}

const otherTechnique = (a: Item, b: Item): boolean => stateOf(a).variant.sourcesId !== stateOf(b).variant.sourcesId;
const otherVariant = (a: Item, b: Item): boolean => stateOf(a).variant !== stateOf(b).variant;

/** All that goes into a batch's key in `BatchSet`. A draw state is taken apart, from the coarsest difference down. */
const TRAITS: readonly Trait[] = [
  { name: 'mesh', differs: (a, b) => recipeOf(a).mesh !== recipeOf(b).mesh },
  { name: 'level of detail', differs: (a, b) => recipeOf(a).lodLevel !== recipeOf(b).lodLevel },
  { name: 'mirroring', differs: (a, b) => recipeOf(a).mirrored !== recipeOf(b).mirrored },
  { name: 'bucket', differs: (a, b) => recipeOf(a).bucket !== recipeOf(b).bucket },
  { name: 'batchHint Never', differs: (a, b) => isAlone(a) || isAlone(b) },
  { name: 'lights', differs: (a, b) => !otherTechnique(a, b) && recipeOf(a).lights !== recipeOf(b).lights },
  { name: 'material definition or technique', differs: otherTechnique },
  {
    name: 'shader variant',
    differs: (a, b) => !otherTechnique(a, b) && otherVariant(a, b),
    parts: (a, b) => {
      const [first, second] = [stateOf(a).variant, stateOf(b).variant];
      return [...unequalKeys(first.defines, second.defines), ...unequalKeys(first.host, second.host)];
    },
  },
  {
    name: 'render state',
    differs: (a, b) => !otherTechnique(a, b) && unequalKeys(stateOf(a).renderState, stateOf(b).renderState).length > 0,
    parts: (a, b) => unequalKeys(stateOf(a).renderState, stateOf(b).renderState),
  },
  {
    name: 'textures or buffers',
    differs: (a, b) => {
      const [first, second] = [stateOf(a).sources, stateOf(b).sources];
      return !otherVariant(a, b) && (first.length !== second.length || first.some((each, i) => each !== second[i]));
    },
    parts: (a, b) =>
      stateOf(a)
        .variant.resources.map(({ name }) => name.replace(/^m_/, ''))
        .filter((name) => a.material.def.parameters.has(name) && a.material.get(name) !== b.material.get(name)),
  },
];

/** Takes a geometry that was drawn. */
export function explainBatching(sighting: Sighting): Batching {
  const { item, list } = sighting;
  const batch = item.batch as Batch;
  const instanced = batch.drawKind === 'batched';
  const runs = runsOf(sighting).length;
  const limits: string[] = [];
  if (isAlone(item)) limits.push('Its batchHint is Never.');
  if (!instanced) limits.push('Its mesh uses instances or points itself, so each geometry takes a draw call.');
  if (runs > 1) limits.push(`The ${item.bucket} bucket is drawn in order, which cuts its batch into ${runs} draws.`);
  if (batch.passes > 1) limits.push(`Its technique's light mode draws it ${batch.passes} times.`);

  // Another mesh is the usual difference and tells the least, so among equals it comes last.
  const neighbours = list.queues
    .flatMap(({ batches }) => batches)
    .filter((other) => other !== batch && other.items.length > 0)
    .map(({ items }) => ({ items, traits: TRAITS.filter(({ differs }) => differs(item, items[0])) }))
    .sort((a, b) => a.traits.length - b.traits.length || +(a.traits[0] === TRAITS[0]) - +(b.traits[0] === TRAITS[0]))
    .slice(0, NEIGHBOURS)
    .map(({ items, traits }) => ({
      geometry: items[0].geometry,
      size: items.length,
      differences: traits.map(({ name, parts }) => {
        const names = parts?.(item, items[0]) ?? [];
        return names.length > 0 ? `${name} (${names.join(', ')})` : name;
      }),
    }));
  return { together: instanced ? (runWith(sighting)?.count ?? 0) : 1, limits, neighbours };
}
