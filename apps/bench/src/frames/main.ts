import { BACKENDS, CONTENDERS } from './contender.js';
import { FRAMES_PER_ROUND, measure, type Settings } from './measure.js';
import { report } from './report.js';
import { SCENES } from './scenes.js';

const [form] = document.forms;
const button = document.getElementById('run') as HTMLButtonElement;
const progress = form.querySelector('output') as HTMLOutputElement;
const lanes = document.getElementById('lanes') as HTMLElement;
const output = document.getElementById('report') as HTMLElement;

function addChoices(name: string, labels: Record<string, string>, checked: (value: string) => boolean): void {
  const group = document.getElementById(name) as HTMLElement;
  for (const [value, text] of Object.entries(labels)) {
    const input = Object.assign(document.createElement('input'), { type: 'checkbox', name, value });
    input.checked = checked(value);
    group.appendChild(document.createElement('label')).append(input, ` ${text}`);
  }
}

/** The address presets the form. What the form cannot hold is an error at the first run. */
function presetForm(): string[] {
  const query = new URLSearchParams(location.search);
  const inputs = [...form.querySelectorAll('input')];
  for (const input of inputs.filter(({ name }) => query.has(name))) {
    if (input.type === 'checkbox') input.checked = query.getAll(input.name).includes(input.value);
    else input.value = query.get(input.name) ?? '';
  }
  return [...query]
    .filter(([name, value]) => !inputs.some((input) => input.name === name && input.value === value))
    .map(([name, value]) => `There is no ${name} "${value}".`);
}

function chosen<Name extends string>(field: string, choices: Record<Name, unknown>): Name[] {
  const values = new FormData(form).getAll(field);
  if (values.length === 0) throw new Error(`Choose a ${field}: ${Object.keys(choices).join(', ')}.`);
  return values as Name[];
}

function wholeNumber(field: string, fallback?: number): number {
  const text = new FormData(form).get(field) || fallback;
  const value = Number(text);
  if (!(Number.isInteger(value) && value > 0))
    throw new Error(`${field} must be a whole number above 0, not "${text}".`);
  return value;
}

function describeMachine(): string {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  const names = gl?.getExtension('WEBGL_debug_renderer_info');
  const renderer = names ? gl?.getParameter(names.UNMASKED_RENDERER_WEBGL) : 'an unknown GPU';
  const timers = crossOriginIsolated ? '' : '\nThis page is not cross-origin isolated, so its timers are coarse.';
  return `${renderer}\n${navigator.hardwareConcurrency} cores; ${navigator.userAgent}${timers}`;
}

const titles = Object.fromEntries(Object.entries(CONTENDERS).map(([name, { title }]) => [name, title]));
addChoices('scene', Object.fromEntries(Object.keys(SCENES).map((name) => [name, name])), () => true);
addChoices('backend', BACKENDS, () => true);
addChoices('engine', titles, () => true);
const addressFaults = presetForm();

async function run(): Promise<boolean> {
  if (addressFaults.length > 0) throw new Error(addressFaults.splice(0).join(' '));
  const scenes = chosen('scene', SCENES);
  const settings: Omit<Settings, 'count'> = {
    backends: chosen('backend', BACKENDS),
    contenders: chosen('engine', CONTENDERS),
    warmUp: wholeNumber('warmup'),
    rounds: wholeNumber('rounds'),
  };
  const frames = `${settings.rounds} × ${FRAMES_PER_ROUND} frames, after ${settings.warmUp} of warm-up`;
  output.append(`${describeMachine()}\nMedians (quartiles) of ${frames}.\n`);
  let allValid = true;
  for (const scene of scenes) {
    const count = wholeNumber('count', SCENES[scene].count);
    const results = await measure(scene, { ...settings, count }, lanes, (step) => progress.replaceChildren(step));
    const { text, valid } = report(SCENES[scene], results);
    output.append(
      `\n${scene}: ${count} ${'characters' in SCENES[scene] ? 'characters' : 'boxes'}, ${SCENES[scene].summary}\n\n${text}\n`,
    );
    allValid &&= valid;
  }
  return allValid;
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  button.disabled = true;
  delete output.dataset.outcome;
  output.replaceChildren();
  const valid = await run().catch((error) => output.append(String(error)));
  output.dataset.outcome = valid ? 'valid' : 'invalid';
  progress.replaceChildren();
  button.disabled = false;
});
