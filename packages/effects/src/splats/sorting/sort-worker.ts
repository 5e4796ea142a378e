import { nodeThreads } from './node-threads.js';
import { type SortRequest, SplatSorter } from './sort-splats.js';

const port = nodeThreads()?.parentPort ?? (globalThis as unknown as MessagePort);
const sorter = new SplatSorter();

port.addEventListener('message', ({ data }: MessageEvent<SortRequest>) => {
  const order = sorter.sort(data);
  port.postMessage(order, [order.buffer]);
});
