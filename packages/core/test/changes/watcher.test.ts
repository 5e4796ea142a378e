import { expect, test } from 'vitest';
import { announce, Change, Watcher } from '../../src/base/changes.js';
import { collectGarbage } from '../support/collect-garbage.js';

test('a watcher hears the kinds that it asked for, for each subject, until that is cancelled', () => {
  const [a, b] = [{}, {}];
  const heard = [];
  const watcher = new Watcher<string>(Change.Values | Change.Disposed, (...news) => heard.push(news));
  const both = watcher.follow([a, b], 'both');
  watcher.follow([b], 'second');
  announce(a, Change.Values, 'part');
  announce(a, Change.Structure);
  both.cancel();
  announce(b, Change.Structure | Change.Disposed);
  expect(heard).toEqual([
    ['both', Change.Values, 'part'],
    ['second', Change.Structure | Change.Disposed, b],
  ]);
});

test('a source does not keep its watcher or subject alive, nor a watcher its source', async () => {
  const source = {};
  const watcher = new Watcher(Change.Any, () => {});
  const references = (() => {
    const [subject, otherSource] = [{}, {}];
    const otherWatcher = new Watcher<object>(Change.Any, () => {});
    otherWatcher.follow([source], subject);
    watcher.follow([otherSource]);
    return [subject, otherSource, otherWatcher].map((each) => new WeakRef(each));
  })();
  const alive = () => references.filter((reference) => reference.deref());
  await collectGarbage(() => alive().length === 0);
  expect(alive()).toEqual([]);
  announce(source, Change.Values);
  watcher.follow([source]);
});
