import type { SceneProcessor, ViewPort } from '@engine/core';
import {
  BloomFilter,
  DepthOfFieldFilter,
  type Filter,
  FilterPostProcessor,
  FXAAFilter,
  ToneMapFilter,
  TranslucentBucketFilter,
} from './filters/index.js';
import { AmbientOcclusion, ScreenSpaceReflections } from './screen-space/index.js';
import { checkWord } from './settings.js';
import { MotionBlurFilter, TemporalAAFilter } from './temporal/index.js';
import { OrderIndependentTransparency } from './transparency/index.js';

/** `low` is meant for phones, `medium` for laptops, and `high` for a graphics card of its own. */
export type QualityLevel = 'low' | 'medium' | 'high';

/** The effects that `setQuality` manages. Those that the level does not use are present, but disabled. */
export interface QualityEffects {
  readonly filters: FilterPostProcessor;
  readonly antialiasing: TemporalAAFilter;
  readonly bloom: BloomFilter;
  readonly toneMap: ToneMapFilter;
  readonly ambientOcclusion: AmbientOcclusion;
  readonly reflections: ScreenSpaceReflections;
  readonly transparency: OrderIndependentTransparency;
}

type FilterClass<Kind extends Filter = Filter> = new () => Kind;

/**
 * Sets up a viewport's effects for a quality level. It reuses those that the viewport already has, and changes only the
 * settings that affect their cost, so you can call it again at any time.
 */
export function setQuality(viewPort: ViewPort, level: QualityLevel): QualityEffects {
  checkWord('setQuality: the level', level, ['low', 'medium', 'high']);
  const filters = processorOf(viewPort, FilterPostProcessor);
  const toneMap = filterOf(viewPort, ToneMapFilter, [FXAAFilter]);
  const bloom = filterOf(viewPort, BloomFilter, [ToneMapFilter]);
  const later = [TranslucentBucketFilter, MotionBlurFilter, DepthOfFieldFilter, BloomFilter, ToneMapFilter];
  const antialiasing = filterOf(viewPort, TemporalAAFilter, later);
  const ambientOcclusion = processorOf(viewPort, AmbientOcclusion);
  const reflections = processorOf(viewPort, ScreenSpaceReflections);
  const transparency = processorOf(viewPort, OrderIndependentTransparency);

  const isHigh = level === 'high';
  for (const effect of [antialiasing, bloom, ambientOcclusion, reflections]) effect.enabled = level !== 'low';
  transparency.enabled = isHigh;
  antialiasing.renderScale = isHigh ? 1 : 0.75;
  ambientOcclusion.slices = isHigh ? 4 : 2;
  reflections.resolution = isHigh ? 1 : 0.5;
  return { filters, antialiasing, bloom, toneMap, ambientOcclusion, reflections, transparency };
}

function processorOf<Kind extends SceneProcessor>(viewPort: ViewPort, Type: new () => Kind): Kind {
  const processor = viewPort.processors.find((each): each is Kind => each instanceof Type) ?? new Type();
  if (!viewPort.processors.includes(processor)) viewPort.addProcessor(processor);
  return processor;
}

/** Finds or adds a filter. A new one goes before the first filter of the given classes, or else last. */
function filterOf<Kind extends Filter>(
  viewPort: ViewPort,
  Type: FilterClass<Kind>,
  later: readonly FilterClass[],
): Kind {
  const chains = viewPort.processors.filter((each) => each instanceof FilterPostProcessor);
  const all = chains.flatMap(({ filters }) => filters);
  const known = all.find((each): each is Kind => each instanceof Type);
  if (known) return known;
  const filter = new Type();
  const before = all.find((each) => later.some((Later) => each instanceof Later));
  chains.findLast(({ filters }) => !before || filters.includes(before))?.addFilter(filter, { before });
  return filter;
}
