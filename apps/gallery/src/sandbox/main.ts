// The page inside the sandboxed frame.
import { addMessage, find } from '../dom.js';
import type { Example } from '../example.js';
import { Stage } from '../stage/stage.js';
import type { Job } from './frame.js';
import { runModules } from './modules.js';

const report = (error: unknown): void => addMessage(find('#notice'), error);

async function run({ files, backends }: Job): Promise<void> {
  const example = (await runModules(files)).default as Example | undefined;
  if (typeof example?.setup !== 'function')
    throw new Error('The default export must be an object with a setup function.');
  await new Stage(find('#stage')).show(example, backends);
}

find('#no-scripts').remove();
addEventListener('error', ({ error, message }) => report(error ?? message));
addEventListener('unhandledrejection', ({ reason }) => report(reason));
addEventListener('message', ({ source, data }) => {
  // A site that framed this page without a sandbox could otherwise run its code under our origin.
  if (source === parent && origin === 'null') run(data).catch(report);
});
