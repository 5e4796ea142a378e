import { describe, expect, test } from 'vitest';
import {
  AmbientLight,
  InvalidArgumentError,
  Material,
  MaterialParameterError,
  MatParamOverride,
  toLinearColor,
} from '../../src/index.js';
import { GraphBuilder } from '../../src/nodes/index.js';
import { createEngine, defineTint } from '../support/headless-engine.js';

const near = (numbers, digits = 4) => numbers.map((number) => expect.closeTo(number, digits));
/** #ff8000, by the sRGB transfer function. */
const ORANGE = near([1, 0.21586, 0, 1]);

describe('toLinearColor', () => {
  test.each([
    ['#ff8000', [1, 0.21586, 0, 1]],
    [' #0A0a0a80\n', [0.003035, 0.003035, 0.003035, 128 / 255]],
    ['#08f', [0, 0.2462, 1, 1]],
    ['#08f3', [0, 0.2462, 1, 0.2]],
    ['rgb(255, 128, 0)', [1, 0.21586, 0, 1]],
    ['RGBA(255,128,0,.5)', [1, 0.21586, 0, 0.5]],
    ['rgb(127.5 50% none / 25%)', [0.21404, 0.21404, 0, 0.25]],
    ['rgb( 3e2  -5 +0 / 2 )', [1, 0, 0, 1]],
    ['transparent', [0, 0, 0, 0]],
    ['Gray', [0.21586, 0.21586, 0.21586, 1]],
  ])('reads %j', (css, linear) => {
    expect(toLinearColor(css)).toEqual(near(linear));
  });

  // Pairs that CSS Color 4 gives as equal.
  test.each([
    ['rebeccapurple', '#663399'],
    ['hsl(270, 50%, 40%)', '#663399'],
    ['hsl(0.75turn 50 40 / 0.2)', '#66339933'],
    ['hsla(-240deg, 100%, 50%, 1)', 'lime'],
    ['hsl(30 100% 50%)', 'rgb(100% 50% 0%)'],
    ['hsl(200grad 100% 75%)', 'rgb(50% 100% 100%)'],
    ['hsl(330 100% 50%)', 'rgb(100% 0% 50%)'],
    ['oklch(0.62796 0.25768 29.234)', 'red'],
    ['oklch(45.201% 78.303% 264.052deg)', 'blue'],
    ['oklch(51.975% 0.17686 142.495)', 'green'],
    ['oklch(1 0 none)', 'white'],
  ])('%s is %s', (one, other) => {
    expect(toLinearColor(one)).toEqual(near(toLinearColor(other), 3));
  });

  test('leaves numbers as they are, and gives them an alpha', () => {
    expect(toLinearColor([2, 0.5, -1])).toEqual([2, 0.5, -1, 1]);
    expect(toLinearColor(Float32Array.of(1, 0, 0, 0))).toEqual([1, 0, 0, 0]);
  });

  const BAD_CSS = ['', 'redd', 'constructor', 'ff8000', '#12345', '#ggg', 'rgb(1 2)', 'rgb(1,,2,3)', 'rgb(1 2 3 4 5)'];
  const UNREAD_CSS = ['rgb(1px 2 3)', 'hsl(5% 2% 3%)', 'rgb(1 2 3) x', 'var(--brand)', 'currentColor', 'lab(50 0 0)'];
  test.each([...BAD_CSS, ...UNREAD_CSS, 0xff8000, null, undefined, [1, 1], [1, 1, Number.NaN]].map((bad) => [bad]))(
    'refuses %j by name, and changes nothing',
    (bad) => {
      const out = [9, 9, 9, 9];
      expect(() => toLinearColor(bad, out)).toThrow(InvalidArgumentError);
      expect(() => toLinearColor(bad)).toThrow(String(bad) || '""');
      expect(out).toEqual([9, 9, 9, 9]);
    },
  );
});

describe('a material', () => {
  const parameters = { Tint: 'Color', Three: 'Vector3', Four: 'Vector4', Two: 'Vector2' };

  test('takes CSS for colours and for vectors that can hold one, as a default, by name and through its struct', () => {
    const material = new Material(defineTint({ parameters, defaults: { Tint: '#ff8000' } }));
    expect(material.get('Tint')).toEqual(ORANGE);
    expect(material.set('Four', '#ff8000').get('Four')).toEqual(ORANGE);
    expect(material.set('Three', 'blue').get('Three')).toEqual([0, 0, 1]);
    material.mapStruct('Parameters').get().tint.set('transparent');
    expect(material.get('Tint')).toEqual([0, 0, 0, 0]);
    expect(material.set('Tint', [1, 2, 3]).get('Tint')).toEqual([1, 2, 3, 1]);
  });

  test('refuses the rest', () => {
    const material = new Material(defineTint({ parameters }));
    expect(() => material.set('Tint', 'redd')).toThrow(/"Tint" takes .* CSS colour.*, not the string redd/);
    expect(() => material.set('Two', 'red')).toThrow(MaterialParameterError);
    expect(() => material.set('Four', [1, 2, 3])).toThrow(MaterialParameterError);
  });

  test('is overridden by CSS, and by three numbers that are edited in place', async () => {
    const { add, draw, instances } = await createEngine();
    const override = new MatParamOverride('Tint', '#ff8000');
    add('box', new Material(defineTint())).addMatParamOverride(override);
    const drawn = async (value) => {
      override.value = value;
      await draw();
      return instances()[0].row;
    };
    expect(await drawn(override.value)).toEqual(ORANGE);
    expect(await drawn('blue')).toEqual([0, 0, 1, 1]);
    const live = Float32Array.of(1, 2, 3);
    expect(await drawn(live)).toEqual([1, 2, 3, 1]);
    expect(await drawn(live.fill(4))).toEqual([4, 4, 4, 1]);
    expect(() => new MatParamOverride('Tint', 'redd')).toThrow(InvalidArgumentError);
  });

  test('that is built from nodes takes them as defaults', async () => {
    const builder = new GraphBuilder({
      name: 'A',
      parameters: { A: 'Color', B: 'Color' },
      defaults: { A: 'red', B: [0, 1, 0] },
    });
    expect((await builder.toGraph()).parameters.map(({ value }) => value)).toEqual(['1 0 0 1', '0 1 0 1']);
  });
});

test('a light keeps one array, which can still be edited in place', () => {
  const light = new AmbientLight({ color: '#ff8000' });
  const { color } = light;
  expect(color).toEqual(ORANGE);
  light.color = 'blue';
  color[0] = 2;
  expect(light.clone().color).toEqual([2, 0, 1, 1]);
});

test("a viewport and a pass's draw clear to them", async () => {
  const { engine, draw } = await createEngine();
  const { viewPort } = engine;
  const cleared = async () => (await draw()).passes.flatMap(({ clearColor }) => (clearColor ? [clearColor] : []));
  viewPort.backgroundColor = '#ff8000';
  expect(await cleared()).toEqual([ORANGE]);
  viewPort.backgroundColor = [0, 1, 0];
  viewPort.backgroundColor[2] = 1;
  expect(await cleared()).toEqual([[0, 1, 1, 1]]);
  viewPort.graph.add({
    name: 'Again',
    writes: ['color'],
    execute: (context) => context.drawScene({ clear: true, backgroundColor: 'red' }),
  });
  expect((await cleared()).at(-1)).toEqual([1, 0, 0, 1]);
});
