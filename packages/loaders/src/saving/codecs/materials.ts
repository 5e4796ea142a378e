import {
  AssetKey,
  Material,
  MaterialDef,
  MatParamOverride,
  type ParameterTypes,
  type TechniqueDef,
  type TechniqueOptions,
  Texture,
} from '@engine/core';
import { findAsset } from '../../j3o/find-asset.js';
import type { Input } from '../../j3o/input.js';
import { setParameter } from '../../j3o/set-parameter.js';
import { type Codec, type Codecs, readJson, readProperties, writeProperties } from '../codec.js';
import type { Output } from '../output.js';
import { isAsLoaded } from './textures.js';
import { readEntries } from './values.js';

/** Leaves out those for which `pick` gives undefined. */
function writeParameters(def: MaterialDef, output: Output, pick: (name: string) => unknown): void {
  const entries = [...def.parameters.keys()]
    .map((name) => [name, pick(name)])
    .filter(([, value]) => value !== undefined);
  const names = entries.map(([name]) => name);
  output.writeList('keys', names);
  output.writeList(
    'values',
    entries.map(([, value]) => value),
    names,
  );
}

function readParameters(input: Input): [string, unknown][] {
  // One that is undefined could not be read, and there has been a warning.
  const names = input.readStrings('keys');
  return readEntries(input).flatMap(([, value], i) => (value === undefined ? [] : [[names[i], value]]));
}

function describeTechnique({ inlineFiles }: MaterialDef, technique: TechniqueDef): TechniqueOptions {
  const { name, shaders, defines, renderState, forcedRenderState, lightMode } = technique;
  const [vertex, fragment] = [shaders?.vertex, shaders?.fragment].map((path) => inlineFiles?.get(path ?? ''));
  if (vertex === undefined || fragment === undefined)
    throw new Error(`The technique "${name}" has no GLSL of its own.`);
  const macros = Object.fromEntries(defines.map(({ macro, parameter }) => [macro, parameter ?? true] as const));
  return { vertex, fragment, defines: macros, renderState, forcedRenderState, lightMode };
}

export const sampleDefinition = (): MaterialDef =>
  MaterialDef.define<ParameterTypes>({
    name: 'Sample',
    parameters: { Texture: 'Texture2D' },
    vertex: 'void main() {}',
    fragment: 'void main() {}',
  });

/** One from a file is saved as its path, and any other with its text or GLSL. */
const definition: Codec<MaterialDef> = {
  type: MaterialDef,
  samples: () => [sampleDefinition()],
  write(def, output) {
    output.write('path', def.path);
    output.write('text', def.text);
    if (def.path !== undefined) return;
    const parameters = [...def.parameters.values()];
    const defaults = new Material(def);
    output.write('name', def.name);
    output.writeJson('parameters', Object.fromEntries(parameters.map(({ name, type }) => [name, type])));
    output.writeList(
      'linear',
      parameters.flatMap(({ name, linear }) => (linear ? [name] : [])),
    );
    output.writeJson(
      'techniques',
      Object.fromEntries(def.techniques.map((each) => [each.name, describeTechnique(def, each)])),
    );
    writeParameters(def, output, (name) => defaults.get(name));
  },
  async load(input) {
    const { file } = input;
    if (!input.has('path')) return undefined;
    const path = input.readString('path');
    if (!input.has('text')) return findAsset(file, path, (each) => file.assets.loadMaterialDef(each));
    const key = new AssetKey(path, 'material definition');
    return file.assets.loadAssetFromBytes(key, new TextEncoder().encode(input.readString('text')));
  },
  create(input) {
    if (input.has('path')) return input.loaded as MaterialDef;
    return MaterialDef.define<ParameterTypes>({
      name: input.readString('name'),
      parameters: readJson(input, 'parameters'),
      linear: input.readStrings('linear'),
      techniques: readJson(input, 'techniques'),
      defaults: Object.fromEntries(readParameters(input)) as never,
    });
  },
};

const SETTINGS = ['name', 'transparent', 'receivesShadows'] as const;

const material: Codec<Material> = {
  type: Material,
  samples: () => [new Material(sampleDefinition())],
  write(material, output) {
    if (material.disposed) throw new Error('The material was disposed.');
    const defaults = new Material(material.def);
    writeProperties(material, ['def', ...SETTINGS], output);
    output.writeJson('renderState', material.additionalRenderState.values);
    const technique = material.activeTechnique?.name ?? 'Default';
    if (technique !== 'Default') output.write('technique', technique);
    writeParameters(material.def, output, (name) => {
      const [value, fallback] = [material.get(name), defaults.get(name)];
      if (value === undefined) return fallback === undefined ? undefined : null;
      // The definition brings its own textures.
      return value instanceof Texture && value === fallback && isAsLoaded(value.image) ? undefined : value;
    });
  },
  create(input) {
    const material = new Material(input.require<MaterialDef>('def', MaterialDef));
    readProperties(material, SETTINGS, input);
    material.additionalRenderState.set(readJson(input, 'renderState'));
    const technique = input.readString('technique', 'Default');
    if (technique === 'Default' || material.def.getTechnique(technique)) material.selectTechnique(technique);
    else input.file.warn(`The technique "${technique}" is no longer in ${material.def.name}, so Default is used.`);
    for (const [name, value] of readParameters(input)) setParameter(material, name, value, input);
    return material;
  },
};

const override: Codec<MatParamOverride> = {
  type: MatParamOverride,
  samples: () => [new MatParamOverride('Sample', 1)],
  write: (override, output) => writeProperties(override, ['name', 'enabled', 'value'], output),
  create(input) {
    const override = new MatParamOverride(input.readString('name'), null);
    readProperties(override, ['enabled', 'value'], input);
    return override;
  },
};

export const materialCodecs: Codecs = {
  'engine.MaterialDef': definition,
  'engine.Material': material,
  'engine.MatParamOverride': override,
};
