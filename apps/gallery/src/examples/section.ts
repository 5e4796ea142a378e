import {
  AmbientLight,
  createCapMaterial,
  DirectionalLight,
  type Engine,
  Material,
  Node,
  SectionBox,
  SectionControl,
  SectionPlane,
} from '@engine/core';
import { AxesAppState, GizmoAppState, GridAppState } from '@engine/toolkit';
import type { Example } from '../example.js';
import { buildBallValve, type Stuff } from './shared/ball-valve.js';

const gizmoOf = (engine: Engine): GizmoAppState => engine.states.getState(GizmoAppState) as GizmoAppState;

function cutWith(engine: Engine, kind: string): void {
  const section = engine.rootNode.getChild('valve')?.getControl(SectionControl) as SectionControl;
  const gizmo = gizmoOf(engine);
  gizmo.axes = 'XYZ';
  if (kind === 'A plane') {
    const plane = new SectionPlane().move(1.9, 0, 0);
    section.cutters = [plane];
    gizmo.target = plane;
    // A plane has nothing to scale, and only one way to move.
    gizmo.axes = { Move: 'Z', Rotate: 'XY', Scale: '' };
  } else if (kind === 'A box') {
    const box = new SectionBox().move(0, 0.7, -0.6).scale(1.5, 1.7, 0.9);
    section.cutters = [box];
    gizmo.target = box;
  } else {
    // The gizmo holds it by its corner.
    const box = new SectionBox('corner', 'Outside').move(4, 4, 4).scale(4);
    section.cutters = [box];
    gizmo.target = new Node().move(-0.4, 0, 0).attachChild(box);
    gizmo.axes = { Scale: '' };
  }
}

export default {
  title: 'A sectioned valve',
  description:
    'Drag the handles to move the cut. Every solid that it passes through gets a cap, hatched for what it is made of.',
  inputs: [
    { label: 'Cut with', options: ['A plane', 'A box', 'A corner'], apply: cutWith },
    {
      label: 'Snap',
      options: ['Off', 'On'],
      apply(engine: Engine, snap: string): void {
        const on = Number(snap === 'On');
        Object.assign(gizmoOf(engine), { moveSnap: on / 4, rotateSnap: (on * Math.PI) / 12, scaleSnap: on / 4 });
      },
    },
  ],
  size: [280, 200],
  async setup(engine: Engine): Promise<void> {
    const { rootNode, viewPort, camera } = engine;
    const pbr = await engine.assets.loadMaterialDef('Common/MatDefs/Light/PBRLighting.j3md');
    const finish = (color: string, metallic: number, roughness: number): Material =>
      new Material(pbr).set('BaseColor', color).set('Metallic', metallic).set('Roughness', roughness);
    const valve = buildBallValve({
      iron: finish('#17508f', 0, 0.4),
      steel: finish('#c5c9cf', 0.7, 0.42),
      brass: finish('#e0ac4e', 0.7, 0.36),
      plastic: finish('#e8e6df', 0, 0.6),
      grip: finish('#c0261c', 0, 0.45),
    });

    const caps: Record<Stuff, Material> = {
      iron: createCapMaterial({ color: '#d9552b', hatchSpacing: 0.12 }),
      steel: createCapMaterial({ color: '#7fa6bd', hatchSpacing: 0.12, hatchAngle: -Math.PI / 4 }),
      brass: createCapMaterial({ color: '#dba93c', hatchSpacing: 0.08, hatchAngle: -Math.PI / 3 }),
      plastic: createCapMaterial({ color: '#f2f0ea' }),
      grip: createCapMaterial({ color: '#8f1d16' }),
    };
    const section = new SectionControl();
    for (const part of valve) section.setCap(part, caps[part.name as Stuff] ?? null);
    rootNode.attachChild(valve.addControl(section));

    rootNode
      .addLight(new AmbientLight({ color: [0.14, 0.15, 0.17] }))
      .addLight(new DirectionalLight({ direction: [0.4, -0.7, -0.6], color: [0.85, 0.8, 0.72] }))
      .addLight(new DirectionalLight({ direction: [-0.7, 0.35, -0.5], color: [0.35, 0.38, 0.45] }))
      .addLight(new DirectionalLight({ direction: [-0.3, -0.6, 0.7], color: [0.5, 0.55, 0.65] }));
    viewPort.backgroundColor = '#20252c';
    camera.setLocation(3.3, 2.6, 6.6).lookAt([0, 0.4, 0]);

    const grid = new GridAppState({ spacing: 0.5, subdivisions: 4, color: '#8794a655', showAxes: false });
    grid.node.move(0, -1.72, 0);
    const gizmo = new GizmoAppState({ mode: ['Move', 'Rotate', 'Scale'], space: 'Local', size: 64 });
    engine.states.attachAll(grid, gizmo, new AxesAppState({ size: 24 }));
    cutWith(engine, 'A plane');
  },
} satisfies Example;
