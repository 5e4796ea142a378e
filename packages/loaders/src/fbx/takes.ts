import { quote } from '../shared/text.js';
import { Curve, TICKS_PER_SECOND } from './curve.js';
import type { FbxDocument, FbxObject } from './document.js';
import type { FbxRecord } from './record.js';

/** One animation: for objects, for their properties, a curve for each component. */
export class Take {
  readonly name: string;
  /** In seconds. Empty if the file states none. */
  readonly range: readonly number[];
  readonly #curves = new Map<FbxObject, Map<string, (Curve | undefined)[]>>();

  constructor(name: string, ticks: ArrayLike<number>) {
    this.name = name;
    this.range =
      ticks[1] > ticks[0] && Number.isFinite(ticks[1] - ticks[0])
        ? [ticks[0] / TICKS_PER_SECOND, ticks[1] / TICKS_PER_SECOND]
        : [];
  }

  /** Those that it has curves for. */
  get objects(): FbxObject[] {
    return [...this.#curves.keys()];
  }

  get allCurves(): Curve[] {
    return [...this.#curves.values()]
      .flatMap((properties) => [...properties.values()].flat())
      .filter((curve) => curve !== undefined);
  }

  curvesOf(object: FbxObject, property: string): readonly (Curve | undefined)[] {
    return this.#curves.get(object)?.get(property) ?? [];
  }

  /** The first curves for a property stay. */
  add(object: FbxObject, property: string, curves: (Curve | undefined)[]): void {
    const properties = this.#curves.get(object) ?? new Map();
    if (!properties.has(property)) this.#curves.set(object, properties.set(property, curves));
  }
}

export function readTakes(document: FbxDocument): Take[] {
  const stacks = document.all('AnimationStack');
  const legacy = document.top.child('Takes')?.all('Take') ?? [];
  if (stacks.length > 0) return stacks.map((stack) => readStack(stack));
  return legacy.map((take) => readLegacyTake(document, take));
}

function readStack(stack: FbxObject): Take {
  const take = new Take(stack.name, [stack.number('LocalStart', 0), stack.number('LocalStop', 0)]);
  const layers = stack.childrenOf('AnimationLayer').filter((layer) => layer.children.length > 0);
  if (layers.length > 1) stack.warn(`the layers of "${stack.name}" are not blended: the lowest wins.`);
  for (const node of layers.flatMap((layer) => layer.childrenOf('AnimationCurveNode'))) {
    const curveOf = (component: string): Curve | undefined => {
      const curve = node.children.find(({ property }) => property === component)?.object;
      if (curve) return Curve.fromArrays(curve.record);
      return node.has(component) ? Curve.constant(node.number(component, 0)) : undefined;
    };
    for (const { object, property } of node.parents) {
      if (property)
        take.add(
          object,
          property,
          property.startsWith('Lcl') ? ['d|X', 'd|Y', 'd|Z'].map(curveOf) : [curveOf(`d|${property}`)],
        );
    }
  }
  return take;
}

const LEGACY_NAMES = new Map([
  ['T', 'Lcl Translation'],
  ['R', 'Lcl Rotation'],
  ['S', 'Lcl Scaling'],
]);

function readLegacyTake(document: FbxDocument, record: FbxRecord): Take {
  const take = new Take(String(record.values[0]), record.numbers('LocalTime'));
  for (const model of record.all('Model')) {
    const object = document.objects.get(model.values[0]);
    if (!object) model.warn(`a take moves ${quote(model.values[0])}, which the file lacks.`);
    const channels = model
      .all('Channel')
      .flatMap((channel) => (channel.values[0] === 'Transform' ? channel.all('Channel') : channel));
    for (const channel of object ? channels : []) {
      const name = String(channel.values[0]);
      const parts = channel.all('Channel');
      const components =
        parts.length > 0 ? [...'XYZ'].map((axis) => parts.find(({ values }) => values[0] === axis)) : [channel];
      take.add(
        object as FbxObject,
        LEGACY_NAMES.get(name) ?? name,
        components.map((each) => each && Curve.fromList(each)),
      );
    }
  }
  return take;
}
