import { describeGraph, FULL_SCREEN_VERTEX, Material, MaterialDef } from '../../src/index.js';
import { createEngine, UNSHADED } from '../support/headless-engine.js';

/** A full-screen material that samples resources of the graph. */
export function sampling(...names) {
  const samplers = names.map((name) => `g_${name[0].toUpperCase()}${name.slice(1)}`);
  const sum = samplers.map((sampler) => ` + texture(${sampler}, texCoord)`).join('');
  const declarations = samplers.map((sampler) => `uniform sampler2D ${sampler};`).join('');
  const fragment = `${declarations} in vec2 texCoord; out vec4 color; void main() { color = vec4(0.5)${sum}; }`;
  return new Material(MaterialDef.define({ name: 'Sampling', vertex: FULL_SCREEN_VERTEX, fragment }));
}

/** A pass that fills its target from all that it reads. */
export function screenPass(name, reads, writes, options = {}) {
  const material = sampling(...reads);
  return { name, reads, writes, material, execute: (context) => void context.drawMaterial(material), ...options };
}

/** An engine that shows one box. */
export async function createScene(options = {}) {
  const rig = await createEngine(options);
  const { engine } = rig;
  const box = rig.add('box', await engine.createMaterial(UNSHADED));
  const { graph } = engine.viewPort;
  const report = () => describeGraph(graph);
  // As a debug view's first call does, this has even a viewport without passes run its graph.
  report();
  /** The names of the passes that run in a frame, in order. */
  const order = async () => {
    await rig.draw();
    return report()
      .passes.filter(({ state }) => state !== 'dropped')
      .map(({ name }) => name);
  };
  const passNamed = (name) => report().passes.find((pass) => pass.name === name);
  return { ...rig, box, graph, report, order, passNamed };
}
