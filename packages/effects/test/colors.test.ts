import { Node } from '@engine/core';
import { expect, test } from 'vitest';
import { ContactShadows, FogFilter, ParticleEmitter, SelectionOutline } from '../src/index.js';

test.each([
  ['fogColor', (options) => new FogFilter(options)],
  ['startColor', (options) => new ParticleEmitter('sparks', options)],
  ['endColor', (options) => new ParticleEmitter('sparks', options)],
  ['color', (options) => new SelectionOutline(options)],
  ['color', (options) => new ContactShadows(new Node(), options)],
])('%s takes CSS and three numbers, and reads as four', (name, create) => {
  const effect = create({ [name]: '#ff000033' });
  expect(effect[name]).toEqual([1, 0, 0, 0.2]);
  expect(Object.assign(effect, { [name]: [0, 2, 0] })[name]).toEqual([0, 2, 0, 1]);
  expect(() => create({ [name]: 'redd' })).toThrow(/CSS colour.*redd/);
});
