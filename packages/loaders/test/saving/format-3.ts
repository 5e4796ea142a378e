// What fixtures/format-3.j3o holds beside all of everything.ts. Neither that file nor this may change.

import * as animation from '@engine/animation';
import * as core from '@engine/core';
import * as effects from '@engine/effects';
import { AudioNode, BillboardControl, BitmapText, Picture } from '@engine/toolkit';
import { registerSavable } from '../../src/index.js';

export class Caption extends BitmapText {
  savedKeys = ['speaker'];
  speaker = '';

  write(output) {
    output.write('speaker', this.speaker);
  }

  read(input) {
    this.speaker = input.readString('speaker');
  }
}

registerSavable(Caption, { name: 'test.Caption' });
for (const type of [AudioNode, BillboardControl, Picture]) registerSavable(type);

const set = Object.assign;

/** In the middle of a fade, away from its rest pose. */
function door() {
  const leaf = new core.Node('leaf').move(0, 1, 0);
  const clip = (name, keys) =>
    new animation.AnimClip(name, [new animation.TransformTrack(leaf, { times: [0, 1], ...keys })]);
  const composer = new animation.AnimComposer([
    clip('open', { translations: [0, 0, 0, 8, 0, 0] }),
    clip('swell', { scales: [1, 1, 1, 2, 2, 2] }),
  ]);
  const frame = new core.Node('frame').attachChild(leaf).addControl(composer);
  composer.setCurrentAction('open');
  composer.update(0.5);
  composer.setCurrentAction('swell', { transitionLength: 0.5, loop: false });
  composer.update(0.125);
  return frame;
}

function terrain() {
  const ground = new effects.TerrainQuad('painted', 3, 3);
  const [patch] = ground.patches;
  patch.mesh.setBuffer('Color', 4, new Float32Array(36).fill(0.5));
  patch.ignoreTransform = true;
  return ground;
}

function processors(caster) {
  const shadow = { shadowMapSize: 256, shadowIntensity: 0.5, edgesThickness: 2 };
  const ground = { center: [1, 2, 3], size: 4, height: 5, blur: 6, resolution: 32, opacity: 0.5, color: [1, 0, 0, 1] };
  return [
    new effects.DirectionalLightShadowRenderer(new core.DirectionalLight(), {
      ...shadow,
      splits: 2,
      lambda: 0.5,
      shadowZExtend: 9,
    }),
    new effects.SpotLightShadowRenderer(new core.SpotLight(), { ...shadow, near: 1 }),
    new effects.PointLightShadowRenderer(new core.PointLight(), { ...shadow, near: 2 }),
    new effects.ContactShadows(caster, ground),
    new effects.SelectionOutline({ selection: [caster], color: [0, 1, 0, 1], width: 5 }),
    new effects.DeferredProcessor(),
    new effects.MaterialFilter(
      new core.Material(
        core.MaterialDef.define({
          name: 'Own',
          parameters: { Texture: 'Texture2D' },
          vertex: 'void main() {}',
          fragment: 'void main() {}',
        }),
      ),
    ),
  ];
}

function gui() {
  const texture = new core.Texture2D({ width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) });
  const glyph = {
    page: 0,
    x: 0,
    y: 0,
    width: 1,
    height: 1,
    xOffset: 0,
    yOffset: 0,
    xAdvance: 2,
    kerning: new Map([[97, -1]]),
  };
  const metrics = { name: 'Tiny', size: 2, lineHeight: 3, base: 2, pageWidth: 2, pageHeight: 1 };
  const font = { ...metrics, pages: [texture], characters: new Map([[97, glyph]]) };
  const layout = {
    size: 4,
    box: { width: 9, height: 30 },
    alignment: 'Right',
    verticalAlignment: 'Center',
    lineWrapMode: 'Character',
  };
  const text = new BitmapText({ text: 'aa aaa', font, color: [1, 0, 0, 0.5], ...layout }).setColor(1, 4, [0, 0, 1, 1]);
  text.children[0].material.additionalRenderState.set({ depthTest: false });
  return new core.Node('gui')
    .attachChild(text.addControl(set(new BillboardControl('AxialY'), { enabled: false })))
    .attachChild(set(new Caption({ text: 'a', font }), { speaker: 'Ann' }))
    .attachChild(new Picture({ texture, width: 6, color: [0, 1, 0, 1] }).setPosition(3, 4));
}

function sounds() {
  const sound = { sampleRate: 8, samples: [Float32Array.of(0, 1, 0, -1, 0, 1, 0, -1)] };
  const settings = {
    volume: 0.5,
    pitch: 2,
    looping: true,
    positional: false,
    refDistance: 3,
    maxDistance: 4,
    innerAngle: 1,
    outerAngle: 2,
  };
  return [set(new AudioNode(sound, settings).play().pause(), { playbackTime: 0.25 }), new AudioNode(sound)];
}

export function buildFormat3() {
  const frame = door();
  return { door: frame, terrain: terrain(), processors: processors(frame), gui: gui(), sounds: sounds() };
}
