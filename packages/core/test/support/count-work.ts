import { expect } from 'vitest';
import { Spatial } from '../../src/index.js';

const SCANS = ['includes', 'indexOf', 'find', 'findLast', 'findIndex', 'some', 'filter', 'splice', 'slice', 'flatMap'];

/** The lengths of the arrays that are searched, copied or shifted, plus the steps that are taken up a scene graph. */
function countWork(work) {
  let count = 0;
  const undo = [];
  const meter = (owner, name, part, cost) => {
    const original = Object.getOwnPropertyDescriptor(owner, name);
    function metered(...values) {
      count += cost(this);
      return original[part].apply(this, values);
    }
    Object.defineProperty(owner, name, { ...original, [part]: metered });
    undo.push(() => Object.defineProperty(owner, name, original));
  };
  for (const name of SCANS) meter(Array.prototype, name, 'value', ({ length }) => length);
  meter(Spatial.prototype, 'parent', 'get', () => 1);
  try {
    work();
  } finally {
    for (const restore of undo) restore();
  }
  return count;
}

/** Ten times the size may take up to twenty times the work. A quadratic cost takes a hundred times. */
export function expectLinear(work, size = 200) {
  const [small, large] = [size, 10 * size].map((each) => countWork(() => work(each)) + each);
  expect(large / small).toBeLessThan(20);
}

export const many = (length, make) => Array.from({ length }, (_, i) => make(i));
