import { type ChildProcess, fork } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Entry, Report } from './report.js';
import { bundle, type Result, steps } from './steps.js';

const USAGE = `node run.js [--out <folder>] [--only <regular expression>] [--timeout <seconds for each step>]
Runs the driver conformance suite, the reference scenes and a benchmark on this machine's adapter, and writes report.md.`;

const { values } = parseArgs({
  options: {
    out: { type: 'string', default: 'gpu-report' },
    only: { type: 'string', default: '' },
    timeout: { type: 'string', default: '120' },
    help: { type: 'boolean', short: 'h' },
  },
});
if (values.help || !(Number(values.timeout) > 0)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

let worker: ChildProcess | undefined;
/** What the worker and its drivers have printed during this step. */
let printed = '';

function startWorker(): ChildProcess {
  // SwiftShader and a Vulkan loader are looked for beside this "browser".
  const env = { ENGINE_BROWSER: join(bundle, 'run.js'), ...process.env };
  const child = fork(join(import.meta.dirname, 'worker.js'), { env, silent: true, serialization: 'advanced' });
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on('data', (text) => {
      printed = (printed + text).slice(-4000);
    });
  }
  return child.on('error', () => {});
}

/** A driver can crash or hang its process, so steps run in another, which is replaced after any failure. */
async function runStep(index: number): Promise<Result & Pick<Entry, 'printed'>> {
  const child = worker?.connected ? worker : startWorker();
  worker = child;
  printed = '';
  let timer: NodeJS.Timeout | undefined;
  const result = await new Promise<Result>((settle) => {
    const fail = (note: string): void => settle({ status: 'failed', note });
    timer = setTimeout(fail, 1000 * Number(values.timeout), `It did not end within ${values.timeout} seconds.`);
    child.on('message', settle).on('close', (code, signal) => fail(`The process ended with ${signal ?? code}.`));
    child.send(index);
  });
  clearTimeout(timer);
  child.removeAllListeners('message').removeAllListeners('close');
  if (result.status === 'failed') {
    child.kill('SIGKILL');
    worker = undefined;
  }
  return { ...result, printed: printed.trim() || undefined };
}

const wanted = new RegExp(values.only, 'i');
const chosen = steps.filter(({ part, name }) => part === 'adapter' || wanted.test(`${part} ${name}`));
mkdirSync(values.out, { recursive: true });
const report = new Report(values.out, chosen.length);
for (const [i, step] of chosen.entries()) {
  const { part, name } = step;
  const result = await runStep(steps.indexOf(step));
  report.add({ part, name, ...result });
  console.log(`[${i + 1}/${chosen.length}] ${result.status.padEnd(7)} ${part} ${name}`);
  if (part === 'adapter' && !result.adapter) break;
}
console.log(`\n${report.summary()}\n\nThe report is ${resolve(values.out, 'report.md')}`);
worker?.kill('SIGKILL');
// A worker that is stuck in a driver may outlive even that signal.
process.exit(report.passed ? 0 : 1);
