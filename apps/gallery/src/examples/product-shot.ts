import { DirectionalLight, type Engine, Geometry, Quad, Sphere } from '@engine/core';
import { ContactShadows, createShadowCatcher, DirectionalLightShadowRenderer, SelectionOutline } from '@engine/effects';
import { fitToBounds, HtmlLabelAppState, PointerEventsAppState } from '@engine/toolkit';
import type { Example } from '../example.js';
import { addDaylight, matte } from './shared/still-life.js';
import { buildStool } from './shared/stool.js';

const outlineOf = ({ viewPort }: Engine): SelectionOutline =>
  viewPort.processors.find((processor) => processor instanceof SelectionOutline) as SelectionOutline;

export default {
  title: 'Outline, label and ground shadows',
  description:
    'Click a part to outline it. There is no floor: the stool has contact shadows, and an invisible quad catches the shadow of the ball.',
  inputs: [
    {
      label: 'Outline',
      options: ['seat', 'legs', 'rail', 'stool', 'ball'],
      apply(engine: Engine, name: string): void {
        outlineOf(engine).selection = [...engine.rootNode].filter((spatial) => spatial.name === name);
      },
    },
  ],
  needsBrowser: 'a page for its label',
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const stool = await buildStool(engine);
    const ball = new Geometry('ball', new Sphere(24, 32, 0.16), await matte(engine, [0.8, 0.12, 0.08]));
    rootNode.attachChild(stool).attachChild(ball.move(0.75, 0.16, 0));
    addDaylight(engine);
    viewPort.backgroundColor = [0.85, 0.83, 0.8, 1];
    fitToBounds(camera, rootNode, { direction: [-0.25, -0.45, -1] });

    viewPort.addProcessor(new ContactShadows(stool));
    viewPort.addProcessor(new SelectionOutline({ selection: [...stool].filter(({ name }) => name === 'seat') }));

    const [events, labels] = [new PointerEventsAppState(), new HtmlLabelAppState()];
    engine.states.attachAll(events, labels);
    events.on(rootNode, 'click', ({ hit }) => {
      outlineOf(engine).selection = [hit.geometry];
    });
    const label = Object.assign(document.createElement('mark'), { textContent: 'Ball' });
    labels.add(label, ball);

    const catcher = new Geometry('catcher', new Quad(4, 4), createShadowCatcher());
    rootNode.attachChild(catcher.rotate(-Math.PI / 2, 0, 0).move(-2, 0, 2));
    catcher.shadowMode = 'Receive';
    ball.shadowMode = 'Cast';
    const sun = rootNode.localLights.find((light) => light instanceof DirectionalLight) as DirectionalLight;
    viewPort.addProcessor(new DirectionalLightShadowRenderer(sun, { splits: 1, shadowZExtend: 4, edgesThickness: 6 }));
  },
} satisfies Example;
