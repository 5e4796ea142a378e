import { parseArgs } from 'node:util';
import { JOB_OPTIONS, JOB_USAGE, readJobOptions } from './job-options.js';
import { parseRenderOptions, RENDER_USAGE, type Shot } from './render-options.js';
import { runJobs } from './run-jobs.js';

const USAGE = `engine-models <command> <file, folder or "glob"> ... [options]

  thumbnail    Draws a picture of each model
  turntable    Draws each model from all round, as an animation
  convert      Writes each model as a GLB file

${JOB_USAGE}

For thumbnail and turntable:
${RENDER_USAGE}`;

async function render(kind: Shot['kind'], args: string[]): Promise<boolean> {
  const options = await parseRenderOptions(kind, args);
  return runJobs(new URL('./render-worker.js', import.meta.url), options, options.shot);
}

async function convert(args: string[]): Promise<boolean> {
  const line = parseArgs({ args, options: JOB_OPTIONS, allowPositionals: true });
  return runJobs(new URL('./convert-worker.js', import.meta.url), readJobOptions('convert', line, 'converted', '.glb'));
}

/** Each takes the arguments after its name, and resolves to whether all went well. */
const COMMANDS = new Map<string, (args: string[]) => Promise<boolean>>([
  ['thumbnail', (args) => render('thumbnail', args)],
  ['turntable', (args) => render('turntable', args)],
  ['convert', convert],
]);

/** Returns the exit code: 1 if some files failed, and 2 if the command could not run. */
export async function runCommand([name, ...args]: string[]): Promise<number> {
  if ([name, ...args].some((arg) => arg === '--help' || arg === '-h')) {
    console.log(USAGE);
    return 0;
  }
  const command = COMMANDS.get(name);
  try {
    if (command) return (await command(args)) ? 0 : 1;
    console.error(name ? `There is no command "${name}".\n\n${USAGE}` : USAGE);
  } catch (error) {
    console.error((error as Error).message);
  }
  return 2;
}
