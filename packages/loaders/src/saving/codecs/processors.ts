import { DirectionalLight, Node, PointLight, RectAreaLight, Spatial, SpotLight } from '@engine/core';
import {
  AmbientOcclusion,
  ContactShadows,
  DeferredProcessor,
  DirectionalLightShadowRenderer,
  OrderIndependentTransparency,
  PointLightShadowRenderer,
  RectAreaLightShadowRenderer,
  ScreenSpaceReflections,
  SelectionOutline,
  SpotLightShadowRenderer,
} from '@engine/effects';
import { type Codec, type Codecs, propertiesCodec, readProperties, writeProperties } from '../codec.js';

const SHADOW = ['shadowMapSize', 'shadowIntensity', 'edgesThickness'] as const;
const CASCADES = ['splits', 'lambda', 'shadowZExtend', 'sourceAngle'] as const;
const BULB = [...SHADOW, 'near', 'sourceRadius'] as const;
const CONTACT = ['center', 'size', 'height', 'blur', 'resolution', 'opacity', 'color'] as const;
const OUTLINE = ['color', 'width'] as const;

function shadowCodec<L, T extends { readonly light: L }>(
  type: new (light: L) => T,
  Light: new () => L,
  names: readonly (keyof T & string)[],
): Codec<T> {
  return {
    type,
    samples: () => [new type(new Light())],
    write: (renderer, output) => writeProperties(renderer, ['light', ...names], output),
    create: (input) => new type(input.require('light', Light)),
    fill(renderer, input) {
      // A subclass's constructor made a light of its own, so replace that with the saved one.
      Object.assign(renderer, { light: input.require('light', Light) });
      readProperties(renderer, names, input);
    },
  };
}

const contactShadows: Codec<ContactShadows> = {
  type: ContactShadows,
  samples: () => [new ContactShadows(new Node())],
  write: (shadows, output) => writeProperties(shadows, ['caster', ...CONTACT], output),
  // Start with a dummy caster: the constructor would fit the shadows to the real one, and throw if its bound is
  // infinite.
  create: () => new ContactShadows(new Node()),
  fill(shadows, input) {
    Object.assign(shadows, { caster: input.readSavable('caster', Spatial) ?? shadows.caster });
    readProperties(shadows, CONTACT, input);
  },
};

const outline: Codec<SelectionOutline> = {
  ...propertiesCodec(SelectionOutline, OUTLINE),
  write(outline, output) {
    writeProperties(outline, OUTLINE, output);
    output.writeList('selection', outline.selection);
  },
  fill(outline, input) {
    readProperties(outline, OUTLINE, input);
    outline.selection = input.readList('selection', Spatial);
  },
};

export const processorCodecs: Codecs = {
  'engine.effects.DirectionalLightShadowRenderer': shadowCodec(DirectionalLightShadowRenderer, DirectionalLight, [
    ...SHADOW,
    ...CASCADES,
  ]),
  'engine.effects.SpotLightShadowRenderer': shadowCodec(SpotLightShadowRenderer, SpotLight, BULB),
  'engine.effects.PointLightShadowRenderer': shadowCodec(PointLightShadowRenderer, PointLight, BULB),
  'engine.effects.RectAreaLightShadowRenderer': shadowCodec(RectAreaLightShadowRenderer, RectAreaLight, [
    ...SHADOW,
    'near',
  ]),
  'engine.effects.ContactShadows': contactShadows,
  'engine.effects.SelectionOutline': outline,
  'engine.effects.DeferredProcessor': propertiesCodec(DeferredProcessor, []),
  'engine.effects.AmbientOcclusion': propertiesCodec(AmbientOcclusion, [
    'enabled',
    'radius',
    'intensity',
    'resolution',
    'slices',
  ]),
  'engine.effects.ScreenSpaceReflections': propertiesCodec(ScreenSpaceReflections, [
    'enabled',
    'resolution',
    'maxRoughness',
    'thickness',
  ]),
  'engine.effects.OrderIndependentTransparency': propertiesCodec(OrderIndependentTransparency, [
    'enabled',
    'bucket',
    'layers',
  ]),
};
