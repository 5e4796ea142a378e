import { AmbientLight, DirectionalLight, type Light, LightProbe, PointLight, SpotLight, Texture } from '@engine/core';
import type { Reader, Readers } from '../importer.js';
import type { Input } from '../input.js';
import { ONE, readTransform, ZERO } from './math.js';

function lightReader(make: (input: Input) => Light): Reader<Light> {
  return {
    create(input) {
      const light = make(input);
      light.name = input.readString('name', '');
      light.enabled = input.readBoolean('enabled', true);
      light.color = input.readNumbers('color', ONE).slice(0, 3);
      return light;
    },
  };
}

function readDirection(input: Input): number[] | undefined {
  const direction = input.readNumbers('direction', ZERO);
  return direction.some(Boolean) ? direction : undefined;
}

const readAngle = (input: Input, name: string, fallback: number): number =>
  Math.min(input.readNumber(name, fallback), Math.PI / 2);

/** The finest level of jME's blurred map is the picture itself. */
function createProbe(input: Input): LightProbe {
  const area = input.part('area') ?? input.part('bounds');
  const box = area?.part('transform');
  return new LightProbe({
    position: input.readNumbers('position', ZERO),
    radius: box ? 0 : area?.readNumber('radius', 1),
    extents: box && readTransform(box).scale.map(Math.abs),
    map: input.readSavable('prefilteredEnvMap', Texture),
  });
}

export const lightReaders: Readers = {
  'com.jme3.light.LightProbe': lightReader(createProbe),
  'com.jme3.light.AmbientLight': lightReader(() => new AmbientLight()),
  'com.jme3.light.DirectionalLight': lightReader((input) => new DirectionalLight({ direction: readDirection(input) })),
  'com.jme3.light.PointLight': lightReader(
    (input) => new PointLight({ position: input.readNumbers('position', ZERO), radius: input.readNumber('radius', 0) }),
  ),
  'com.jme3.light.SpotLight': lightReader(
    (input) =>
      new SpotLight({
        position: input.readNumbers('position', ZERO),
        direction: readDirection(input),
        spotRange: input.readNumber('spotRange', 100),
        spotInnerAngle: readAngle(input, 'spotInnerAngle', Math.PI / 32),
        spotOuterAngle: readAngle(input, 'spotOuterAngle', Math.PI / 24),
      }),
  ),
};
