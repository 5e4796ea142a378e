import { getHeapSpaceStatistics } from 'node:v8';
import { AnimComposer, LinearBlendSpace, SkinningControl } from '@engine/animation';
import { Engine, type Spatial } from '@engine/core';
import { headlessCanvas } from '@engine/testing';
import { addCharacters } from '../frames/characters/engine.js';
import { CLIP } from '../frames/characters/model.js';
import { SCENES } from '../frames/scenes.js';
import { Workload } from '../frames/workload.js';
import { idleDriver } from '../idle-driver.js';
import { formatNumber, formatTable, summarise } from '../statistics.js';

const FRAMES = 400;

const CASES: Record<string, (character: Spatial, composer: AnimComposer) => void> = {
  'one clip'() {},
  'a blend'(_, composer) {
    composer.actionBlended('Mix', new LinearBlendSpace(0, 1), CLIP, CLIP).blendSpace.setValue(0.3);
    composer.setCurrentAction('Mix');
  },
  'and a layer'(_, composer) {
    composer.makeLayer('Top').weight = 0.5;
    composer.setCurrentAction(CLIP, { layer: 'Top' });
  },
  'and an attachment'(character) {
    SkinningControl.find(character)?.getAttachmentsNode(7);
  },
};

function youngBytes(): number {
  return getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_used_size ?? 0;
}

/** The median milliseconds and newly allocated bytes of a frame, once it has been compiled. */
function measure(engine: Engine): string[] {
  const samples = Array.from({ length: 2 * FRAMES }, () => {
    const [young, start] = [youngBytes(), performance.now()];
    engine.renderFrame(1 / 60);
    return [performance.now() - start, youngBytes() - young];
  }).slice(FRAMES);
  return [0, 1].map((column) => formatNumber(summarise(samples.map((sample) => sample[column])).median));
}

const rows = [['Characters', 'Playing', 'Frame, ms', 'Bytes allocated']];
// What does not grow with the crowd is the frame's own, and the measuring's.
for (const count of [200, 1]) {
  const engine = await Engine.create({ canvas: headlessCanvas(128, 128), drivers: [idleDriver()], samples: 1 });
  const characters = await addCharacters(engine, new Workload(SCENES.characters, count));
  for (const [name, change] of Object.entries(CASES)) {
    for (const character of characters) change(character, character.getControl(AnimComposer) as AnimComposer);
    rows.push([String(count), name, ...measure(engine)]);
  }
  engine.dispose();
}
console.log(formatTable(rows));
