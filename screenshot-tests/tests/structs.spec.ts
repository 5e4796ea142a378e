import type * as Structs from '../pages/structs.js';
import { backends, expect, test } from '../support/test.js';

test("random structs lie where the browser's shader compilers put them", async ({ open }) => {
  const structs = await open<typeof Structs>('structs');
  for (const [ours, theirs] of [await structs.std140Offsets(100), await structs.std430Offsets(50)]) {
    expect(Object.keys(theirs).length).toBeGreaterThan(400);
    expect(ours).toEqual(theirs);
  }
});

for (const backend of backends) {
  test(`a shader reads what was written to random structs on ${backend}`, async ({ open }) => {
    const structs = await open<typeof Structs>('structs');
    const reports = await structs.readInShader(backend, ['uniform', 'std140 storage', 'std430 storage'], 4);
    expect(reports.reduce((sum, report) => sum + report.leafCount, 0)).toBeGreaterThan(200);
    for (const { name, wrongAtFirst, edited, wrongAfterEdit } of reports) {
      expect(wrongAtFirst, name).toEqual([]);
      expect(wrongAfterEdit, name).toEqual([edited]);
    }
  });
}
