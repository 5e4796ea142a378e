import { expect, test } from 'vitest';
import { Material } from '../../src/index.js';
import { createEngine, defineTint, VERTEX } from '../support/headless-engine.js';

const scaled = (factor) => ({
  vertex: VERTEX,
  fragment: `uniform vec4 m_Tint; out vec4 color; void main() { color = ${factor} * m_Tint; }`,
});

test('a selected technique stands in for Default in that material alone, until another is forced', async () => {
  const { engine, add, draw, errors } = await createEngine();
  const def = defineTint({ techniques: { Dim: scaled(0.5), Glow: scaled(2.5) } });
  const [plain, chosen] = [new Material(def), new Material(def)];
  add('plain', plain);
  add('chosen', chosen);
  const pipelines = async () => new Set((await draw()).draws.map(({ pipeline }) => pipeline));
  const [usual] = await pipelines();
  expect([chosen.selectTechnique('Dim').clone().activeTechnique.name, plain.activeTechnique.name]).toEqual([
    'Dim',
    'Default',
  ]);
  const both = await pipelines();
  expect([both.size, both.has(usual)]).toEqual([2, true]);
  engine.viewPort.forcedTechnique = 'Glow';
  expect((await pipelines()).size).toBe(1);
  engine.viewPort.forcedTechnique = null;
  chosen.selectTechnique('Default');
  expect([(await pipelines()).size, errors]).toEqual([1, []]);
  expect(() => chosen.selectTechnique('dim')).toThrow(/Default.*Dim.*Glow/);
});

test('a material without a Default is drawn while another technique is selected', async () => {
  const { add, draw } = await createEngine();
  const material = new Material(
    defineTint({ vertex: undefined, fragment: undefined, techniques: { Dim: scaled(0.5) } }),
  );
  add('box', material);
  const counts = [];
  for (const name of ['Default', 'Dim', 'Default', 'Dim']) {
    material.selectTechnique(name);
    counts.push((await draw()).draws.length);
  }
  expect(counts).toEqual([0, 1, 0, 1]);
});
