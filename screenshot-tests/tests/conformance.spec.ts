import { conformanceCases } from '@engine/testing/conformance';
import type * as Conformance from '../pages/conformance.js';
import { backends, expect, test } from '../support/test.js';

const cases = conformanceCases();

for (const topic of new Set(cases.map((one) => one.topic))) {
  test(`both drivers conform: ${topic}`, async ({ open }) => {
    const conformance = await open<typeof Conformance>('conformance');
    const evidence = [];
    for (const backend of backends) {
      const outcomes = await conformance.runTopic(backend, topic);
      expect(outcomes).toHaveLength(cases.filter((one) => one.topic === topic).length);
      for (const { name, failure, skipped = [] } of outcomes) {
        expect.soft(failure, `${backend}: ${name}`).toBeUndefined();
        // The software rasteriser has every capability.
        expect.soft(skipped, `${backend}: ${name}`).toEqual([]);
      }
      evidence.push(outcomes.map((outcome) => outcome.evidence));
    }
    expect(evidence[0], 'the backends give the same bytes').toEqual(evidence[1]);
  });
}
