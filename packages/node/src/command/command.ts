import { renderAll } from './render-all.js';
import { parseRenderOptions, RENDER_USAGE } from './render-options.js';

const USAGE = `engine-models <command> <file, folder or "glob"> ... [options]

  thumbnail    Draws a picture of each model
  turntable    Draws each model from all round, as an animation

${RENDER_USAGE}`;

/** Each takes the arguments after its name, and resolves to whether all went well. */
const COMMANDS = new Map<string, (args: string[]) => Promise<boolean>>([
  ['thumbnail', async (args) => renderAll(await parseRenderOptions('thumbnail', args))],
  ['turntable', async (args) => renderAll(await parseRenderOptions('turntable', args))],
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
