import { Box, Geometry, Node } from '@engine/core';
import { expect, test, vi } from 'vitest';
import { geometry, jmeFile } from '../j3o/jme-file.js';
import { load } from '../support/loading.js';
import { roundTrip } from './support.js';

const fetched = vi.hoisted(() => []);
const watch = vi.hoisted(() => (name) => (original) => fetched.push(name) && original());
vi.mock('@engine/animation', watch('animation'));
vi.mock('@engine/effects', watch('effects'));
vi.mock('../../src/saving/save.js', watch('saving'));
vi.mock('../../src/j3o/load-j3o.js', watch('loading'));

test('code is fetched only for what needs it', async () => {
  expect(fetched).toEqual([]);
  await load({ 'a.j3o': jmeFile(geometry('still')) });
  expect(fetched).toEqual(['loading']);
  await roundTrip(new Node().attachChild(new Geometry('box', new Box(1, 1, 1))));
  expect(fetched).toEqual(['loading', 'saving']);
  await roundTrip([new (class Unknown {})()]);
  expect(fetched.slice(2).sort()).toEqual(['animation', 'effects']);
});
