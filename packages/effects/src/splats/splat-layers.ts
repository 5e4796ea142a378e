import type {
  FrameBuffer,
  Geometry,
  GeometryBucket,
  Material,
  PassContext,
  PassSceneOptions,
  PassStage,
  RenderPass,
  RenderState,
  Texture,
  ViewPort,
} from '@engine/core';
import { depthBuckets } from '../silhouettes.js';
import { OwnTarget } from '../targets.js';
import { createColorCopy, createComposite, createDepthCopy, Side } from './layer-materials.js';
import { WHOLE_PICTURE } from './screen-area.js';

/** What else a viewport shows: nothing but its background colour, opaque things, or transparent ones too. */
export type Company = 'none' | 'opaque' | 'transparent';

export interface LayerSource {
  readonly company: Company;
  /** Readies the splats for the pass's camera, and returns the part of the picture that they can reach. */
  placeSplats(context: PassContext): readonly number[];
  /** Draws the splats. Those in front of the depth of `glass` go to the second target. */
  drawSplats(context: PassContext, output: FrameBuffer, glass: Texture | null): void;
}

const COPY_DEPTH: RenderState = { depthFunc: 'Always', colorWrite: false };
const BLEND_BY_SIDE: Readonly<Record<number, RenderState>> = {
  [Side.Both]: { blend: 'PremultAlpha', depthTest: false },
  [Side.Far]: { blend: 'PremultAlpha', depthWrite: false },
  [Side.Near]: { blend: 'PremultAlpha', depthWrite: false, depthFunc: 'Greater' },
};
const LAYER = { format: 'rgba8unorm', colorSpace: 'Linear' } as const;
/** The copies of the picture that each layer is laid over. */
const GROUNDS = ['behindSplats', 'behindFrontSplats'];
const DEPTH = 'depth32float';

export const isSeenThrough = (bucket: string): boolean => bucket === 'Transparent' || bucket === 'Translucent';
const testsDepth = ({ material }: Geometry): boolean => material?.additionalRenderState.values.depthTest !== false;

/**
 * The passes that draw splats into a viewport's picture. Scans are trained for blending in sRGB, and look hazy when
 * blended in linear colour as the picture is. So they are drawn into a layer of their own, which is composited over it.
 * With transparent meshes there are two layers: one behind those meshes, and one in front of the nearest.
 */
export class SplatLayers {
  readonly #viewPort: ViewPort;
  readonly #source: LayerSource;
  readonly #targets: Readonly<Record<Company, OwnTarget>> = {
    none: new OwnTarget([LAYER]),
    opaque: new OwnTarget([LAYER], DEPTH),
    transparent: new OwnTarget([LAYER, LAYER], DEPTH),
  };
  readonly #glass = [new OwnTarget([], DEPTH), new OwnTarget([], DEPTH)];
  /** A material holds one set of values for a frame, so each draw has its own. */
  readonly #materials = new Map<string, Material>();
  #layers: FrameBuffer | undefined;
  #glassDepth: Texture | null = null;
  /** What the splats can reach in this frame. The rest of the picture needs no work. */
  #area = WHOLE_PICTURE;
  #seenBuckets: readonly GeometryBucket[] | undefined;
  #glassOptions: PassSceneOptions = {};

  constructor(viewPort: ViewPort, source: LayerSource) {
    this.#viewPort = viewPort;
    this.#source = source;
  }

  passesFor(company: Company): RenderPass[] {
    const draw: RenderPass = { name: 'Splats', writes: ['splats'], execute: (context) => this.#drawLayers(context) };
    if (company === 'none') {
      return [
        draw,
        { name: 'Lay splats', reads: ['splats'], writes: ['color'], execute: (context) => this.#lay(context, 0) },
      ];
    }
    return [
      { ...draw, stage: 'afterOpaque', reads: ['depth'] },
      this.#opaqueColorPass(),
      ...this.#layerPasses(0, 'afterOpaque', 'transparent'),
      ...(company === 'transparent' ? this.#layerPasses(1, 'transparent', 'afterScene') : []),
    ];
  }

  dispose(): void {
    for (const each of [...Object.values(this.#targets), ...this.#glass, ...this.#materials.values()]) each.dispose();
  }

  /** The picture is copied at the end of one stage, and gets the layer at the start of the next. */
  #layerPasses(layer: number, copyStage: PassStage, stage: PassStage): RenderPass[] {
    const ground = GROUNDS[layer];
    const what = layer === 0 ? 'splats' : 'splats in front';
    const copy = (context: PassContext): unknown =>
      context.drawMaterial(this.#material(ground, createColorCopy).set('Color', context.texture('color')));
    return [
      // It needs the area that the splats' pass finds.
      { name: `Behind ${what}`, stage: copyStage, reads: ['color', 'splats'], writes: [ground], execute: copy },
      {
        name: `Lay ${what}`,
        stage,
        reads: ['splats', ground],
        writes: ['color'],
        execute: (context) => this.#lay(context, layer),
      },
    ];
  }

  /**
   * Replaces the engine's copy of the opaque scene, so that splats show through refracting glass. It runs only if read.
   */
  #opaqueColorPass(): RenderPass {
    return {
      name: 'Opaque colour with splats',
      stage: 'afterOpaque',
      reads: ['color', 'splats'],
      writes: ['opaqueColor'],
      target: { mipmaps: true },
      execute: (context): void => {
        const material = this.#material('whole', createComposite, WHOLE_PICTURE).set('Whole', true);
        material.set('Layer', context.texture('splats')).set('Ground', context.texture('color'));
        context.drawMaterial(material.set('Premultiplied', context.premultiplied));
      },
    };
  }

  #drawLayers(context: PassContext): void {
    const { company } = this.#source;
    this.#area = this.#source.placeSplats(context);
    const output = this.#targets[company].sized(context.width, context.height);
    for (const [name, target] of Object.entries(this.#targets)) if (name !== company) target.dispose();
    if (company !== 'transparent') for (const target of this.#glass) target.dispose();
    this.#glassDepth = company === 'transparent' ? this.#drawGlass(context) : null;
    if (company !== 'none') {
      const copy = this.#material('depth', createDepthCopy).set('Depth', context.texture('depth'));
      context.drawMaterial(copy, { output, clear: true, renderState: COPY_DEPTH });
    }
    this.#source.drawSplats(context, output, this.#glassDepth);
    this.#layers = output;
    context.provide('splats', output.texture);
  }

  /** The depth of the nearest transparent surface. It is grown by a pixel, to take in all samples of its edges. */
  #drawGlass(context: PassContext): Texture {
    const { buckets } = this.#viewPort;
    if (buckets !== this.#seenBuckets) {
      this.#seenBuckets = buckets;
      this.#glassOptions = {
        buckets: depthBuckets(buckets.filter(({ name }) => isSeenThrough(name))),
        filter: testsDepth,
        forcedTechnique: 'PreShadow',
        fallbackTechnique: 'Default',
        forcedMaterial: null,
        forcedRenderState: { faceCull: 'Off', colorWrite: false },
      };
    }
    const [drawn, grown] = this.#glass.map((target) => target.sized(context.width, context.height));
    context.drawScene({ ...this.#glassOptions, output: drawn, clear: true });
    const copy = this.#material('grow', createDepthCopy).set('Grow', true).set('Depth', depthOf(drawn));
    context.drawMaterial(copy, { output: grown, clear: true, renderState: COPY_DEPTH });
    return depthOf(grown);
  }

  #lay(context: PassContext, layer: number): void {
    const layers = this.#layers as FrameBuffer;
    const { backgroundColor, clearColor } = this.#viewPort;
    const alpha = clearColor ? (context.premultiplied ? backgroundColor[3] : 1) : 0;
    const hasEdges = layers.depth && context.samples > 1;
    for (const side of hasEdges ? [Side.Far, Side.Near] : [Side.Both]) {
      const material = this.#material(`${layer} ${side}`, createComposite).set('Side', side);
      material.set('Layer', layers.colors[layer].texture);
      material.set('Ground', layers.depth ? context.texture(GROUNDS[layer]) : null);
      material
        .set('Depth', hasEdges ? depthOf(layers) : null)
        .set('Premultiplied', context.premultiplied || !clearColor);
      material.set('Background', [
        backgroundColor[0] * alpha,
        backgroundColor[1] * alpha,
        backgroundColor[2] * alpha,
        alpha,
      ]);
      material.set('Glass', hasEdges && layer > 0 ? this.#glassDepth : null);
      context.drawMaterial(material, { renderState: BLEND_BY_SIDE[side] });
    }
  }

  #material(name: string, create: () => Material, area = this.#area): Material {
    if (!this.#materials.has(name)) this.#materials.set(name, create());
    return (this.#materials.get(name) as Material).set('Area', area);
  }
}

const depthOf = ({ depth }: FrameBuffer): Texture => depth?.texture as Texture;
