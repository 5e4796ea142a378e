import { Engine } from '@engine/core';
import { OrbitCameraAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { createScene } from './scene';

const canvas = document.getElementsByTagName('canvas')[0];
const engine = await Engine.create({ canvas, drivers: [webgpu(), webgl2()], maxPixelRatio: 2 });
engine.rootNode.attachChild(await createScene(engine.assets));
engine.states.attach(new OrbitCameraAppState());
engine.start();
