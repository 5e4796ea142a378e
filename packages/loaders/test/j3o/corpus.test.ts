import { AnimComposer, SkinningControl } from '@engine/animation';
import { BoundingBox, Spatial } from '@engine/core';
import { describe, expect, test } from 'vitest';
import { expectNear } from '../../../core/test/support/dice.js';
import { readContainer } from '../../src/j3o/container/read-container.js';
import { hasCorpus, manifest, openCorpusFile } from '../support/corpus.js';
import { geometriesOf } from '../support/loading.js';

const entries = manifest.filter(({ format }) => /^j3[of]$/.test(format));
const cornersOf = (box) => [...box.getMin(), ...box.getMax()];

/** The box that jME itself found for the scene, if it stored one. */
function storedBound({ fields }) {
  const box = fields.get('world_bound')?.fields;
  const [center, extents] = [
    [box?.get('center').fields, ''],
    [box, 'Extent'],
  ].map(([from, suffix]) => [...'xyz'].map((axis) => from?.get(axis + suffix) ?? 0));
  return extents.some(Boolean) ? new BoundingBox(center, extents) : undefined;
}

describe.skipIf(!hasCorpus)("the corpus's binary files of jME", () => {
  test.for(entries.map((entry) => [entry.path, entry.expect]))('%s', async ([fullPath, figures]) => {
    const { assets, path, warnings } = openCorpusFile(fullPath);
    const { version, root } = readContainer(await assets.loadBytes(path), path);
    expect([version, root.type.name]).toEqual([figures.formatVersion, figures.rootClass]);
    const asset = await assets.loadAsset(path);
    expect(warnings.filter((text) => !/the class com\.jme3\.scene\.plugins\.bvh\./.test(text))).toEqual([]);
    if (figures.filters) {
      expect(asset.filters.map(({ constructor: { name } }) => name)).toEqual(
        figures.filters.map((name) => name.split('.').at(-1)),
      );
    }
    if (!(asset instanceof Spatial)) return;
    if (figures.terrainPatches)
      expect(geometriesOf(asset).filter(({ parent }) => parent.patches)).toHaveLength(figures.terrainPatches);
    if (figures.animationNames)
      expect(asset.getControl(AnimComposer).clipNames).toHaveLength(figures.animationNames.length);
    // An emitter's bound is that of particles which are not in the file.
    const bound = figures.classes.includes('com.jme3.effect.ParticleEmitter') ? undefined : storedBound(root);
    if (bound && !SkinningControl.find(asset) && asset.triangleCount > 0) {
      expectNear(cornersOf(asset.worldBound), cornersOf(bound), 1e-4 * Math.max(...bound.extents));
    }
  });

  test('Sinbad moves as the Ogre files that he was converted from say', async ({ skip }) => {
    const { assets } = openCorpusFile('monkeyzone/assets/');
    skip(!assets.getLoader('.mesh.xml'));
    const poses = [];
    for (const extension of ['j3o', 'mesh.xml']) {
      const model = await assets.loadModel(`Models/Sinbad/Sinbad.${extension}`);
      model.getControl(AnimComposer).setCurrentAction('Dance');
      model.getControl(AnimComposer).update(0.7);
      poses.push([...SkinningControl.find(model).armature.skinningMatrices]);
    }
    expectNear(poses[0], poses[1], 1e-3);
  });
});
