import { type ColorInput, type Spatial, toLinearColor } from '@engine/core';
import type { ReadonlyVec2, ReadonlyVec3, ReadonlyVec4, vec2, vec3 } from 'gl-matrix';
import { Filter } from '../filters/filter.js';
import { checkDirection, checkInteger, checkNumber, checkPositive, checkVector, checkWord } from '../settings.js';
import { checkScene } from './checks.js';

/** The outline of a lake. */
export type WaterShape = 'Circular' | 'Square';

/** The settings of a `WaterFilter`. They have jME's names. Lengths are in world units, and the defaults suit metres. */
export abstract class WaterSettings extends Filter {
  /** Whether there are ripples on the waves. */
  useRipples = true;
  /** Whether there is foam on shores and crests. */
  useFoam = true;
  /** Whether lights make specular highlights. */
  useSpecular = true;
  /** Whether the waves bend the view of the bed. */
  useRefraction = true;
  /** Whether the sun makes caustics and light shafts under water. */
  useCaustics = true;
  #waterHeight = 0;
  #maxAmplitude = 0.4;
  #waveScale = 0.005;
  #windDirection: ReadonlyVec2 = [0, 1];
  #normalScale = 3;
  #waterColor: ReadonlyVec4 = [0.012, 0.2, 0.22, 1];
  #deepWaterColor: ReadonlyVec4 = [0.002, 0.02, 0.045, 1];
  #colorExtinction: ReadonlyVec3 = [4, 16, 22];
  #waterTransparency = 0.1;
  #shoreHardness = 0.1;
  #foamIntensity = 0.5;
  #foamHardness = 1;
  #foamExistence: ReadonlyVec3 = [0.25, 1.6, 0.3];
  #shininess = 0.7;
  #refractionConstant = 0.02;
  #reflectionDisplace = 30;
  #reflectionMapSize = 512;
  #underWaterFogDistance = 60;
  #causticsIntensity = 0.5;
  #lightDirection: ReadonlyVec3 = [0, -1, 0];
  #lightColor: ReadonlyVec4 = [1, 1, 1, 1];
  #center: ReadonlyVec3 | null = null;
  #radius = 10;
  #shapeType: WaterShape = 'Circular';
  #reflectionScene: Spatial | null = null;

  /** The y of its mean level. 0 by default. */
  get waterHeight(): number {
    return this.#waterHeight;
  }

  set waterHeight(value: number) {
    this.#waterHeight = checkNumber('WaterFilter: waterHeight', value);
  }

  /** How far above that level the highest crests reach. About one in a hundred is higher. 0.4 by default. */
  get maxAmplitude(): number {
    return this.#maxAmplitude;
  }

  set maxAmplitude(value: number) {
    this.#maxAmplitude = checkNumber('WaterFilter: maxAmplitude', value, 0);
  }

  /** The longest waves are 1 / (16 × this) long: 12.5 units at the default of 0.005. */
  get waveScale(): number {
    return this.#waveScale;
  }

  set waveScale(value: number) {
    this.#waveScale = checkPositive('WaterFilter: waveScale', value);
  }

  /** The x and z of the direction in which the waves run. Along +z by default. */
  get windDirection(): ReadonlyVec2 {
    return this.#windDirection;
  }

  set windDirection(value: ReadonlyVec2) {
    this.#windDirection = checkVector('WaterFilter: windDirection', value, 2) as vec2;
  }

  /** The strength of the ripples on the waves. 3 by default. */
  get normalScale(): number {
    return this.#normalScale;
  }

  set normalScale(value: number) {
    this.#normalScale = checkNumber('WaterFilter: normalScale', value, 0);
  }

  /** The colour of shallow water where its bed is not visible, under a light of strength 1. */
  get waterColor(): ReadonlyVec4 {
    return this.#waterColor;
  }

  set waterColor(value: ColorInput) {
    this.#waterColor = toLinearColor(value);
  }

  /** The colour of deep water, under a light of strength 1. */
  get deepWaterColor(): ReadonlyVec4 {
    return this.#deepWaterColor;
  }

  set deepWaterColor(value: ColorInput) {
    this.#deepWaterColor = toLinearColor(value);
  }

  /** The depths at which the red, green and blue of the bed are gone. 4, 16 and 22 by default. */
  get colorExtinction(): ReadonlyVec3 {
    return this.#colorExtinction;
  }

  set colorExtinction(value: ReadonlyVec3) {
    this.#colorExtinction = checkVector('WaterFilter: colorExtinction', value, 3).map((depth) =>
      checkPositive('WaterFilter: colorExtinction', depth),
    ) as vec3;
  }

  /** The share of the bed that each unit of water hides, so 0 is the clearest, as in jME. 0.1 by default. */
  get waterTransparency(): number {
    return this.#waterTransparency;
  }

  set waterTransparency(value: number) {
    this.#waterTransparency = checkNumber('WaterFilter: waterTransparency', value, 0);
  }

  /** The water fades in over a depth of 0.01 / this. 0.1 by default. */
  get shoreHardness(): number {
    return this.#shoreHardness;
  }

  set shoreHardness(value: number) {
    this.#shoreHardness = checkPositive('WaterFilter: shoreHardness', value);
  }

  /** How much foam there is. 0.5 by default. */
  get foamIntensity(): number {
    return this.#foamIntensity;
  }

  set foamIntensity(value: number) {
    this.#foamIntensity = checkNumber('WaterFilter: foamIntensity', value, 0);
  }

  /** How sharp the foam's edges are. 1 by default. */
  get foamHardness(): number {
    return this.#foamHardness;
  }

  set foamHardness(value: number) {
    this.#foamHardness = checkPositive('WaterFilter: foamHardness', value);
  }

  /** The depth at which the shore's foam starts to thin, that at which it ends, and the height from which crests foam. */
  get foamExistence(): ReadonlyVec3 {
    return this.#foamExistence;
  }

  set foamExistence(value: ReadonlyVec3) {
    this.#foamExistence = checkVector('WaterFilter: foamExistence', value, 3) as vec3;
  }

  /** From 0, a dull sheen of the lights, to 1, the sharpest glints. 0.7 by default. */
  get shininess(): number {
    return this.#shininess;
  }

  set shininess(value: number) {
    this.#shininess = checkNumber('WaterFilter: shininess', value, 0, 1);
  }

  /** The share of light that it reflects when seen from straight above. The default, 0.02, is real water's. */
  get refractionConstant(): number {
    return this.#refractionConstant;
  }

  set refractionConstant(value: number) {
    this.#refractionConstant = checkNumber('WaterFilter: refractionConstant', value, 0, 1);
  }

  /** How much the waves bend the reflections of things: 60 is as in nature, and 0 not at all. 30 by default. */
  get reflectionDisplace(): number {
    return this.#reflectionDisplace;
  }

  set reflectionDisplace(value: number) {
    this.#reflectionDisplace = checkNumber('WaterFilter: reflectionDisplace', value, 0);
  }

  /** The reflection has as many pixels as a square of this side, or as the picture if that has fewer. 512 by default. */
  get reflectionMapSize(): number {
    return this.#reflectionMapSize;
  }

  set reflectionMapSize(value: number) {
    this.#reflectionMapSize = checkInteger('WaterFilter: reflectionMapSize', value, 16, 8192);
  }

  /** How far one sees under water. 60 by default. */
  get underWaterFogDistance(): number {
    return this.#underWaterFogDistance;
  }

  set underWaterFogDistance(value: number) {
    this.#underWaterFogDistance = checkPositive('WaterFilter: underWaterFogDistance', value);
  }

  /** The strength of the caustics and light shafts under water. 0.5 by default. */
  get causticsIntensity(): number {
    return this.#causticsIntensity;
  }

  set causticsIntensity(value: number) {
    this.#causticsIntensity = checkNumber('WaterFilter: causticsIntensity', value, 0, 1);
  }

  /** The direction of sunlight, used where the scene has no lights. Straight down by default. */
  get lightDirection(): ReadonlyVec3 {
    return this.#lightDirection;
  }

  set lightDirection(value: ReadonlyVec3) {
    this.#lightDirection = checkDirection('WaterFilter: lightDirection', value);
  }

  /** The colour of sunlight, used where the scene has no lights. White by default. */
  get lightColor(): ReadonlyVec4 {
    return this.#lightColor;
  }

  set lightColor(value: ColorInput) {
    this.#lightColor = toLinearColor(value);
  }

  /** The middle of a lake, of which only x and z count. While null, as by default, the water has no end. */
  get center(): ReadonlyVec3 | null {
    return this.#center;
  }

  set center(value: ReadonlyVec3 | null) {
    this.#center = value === null ? null : (checkVector('WaterFilter: center', value, 3) as vec3);
  }

  /** Half the width of the lake around `center`. 10 by default. */
  get radius(): number {
    return this.#radius;
  }

  set radius(value: number) {
    this.#radius = checkNumber('WaterFilter: radius', value, 0);
  }

  /** The shape of the lake around `center`. `Circular` by default. */
  get shapeType(): WaterShape {
    return this.#shapeType;
  }

  set shapeType(value: WaterShape) {
    this.#shapeType = checkWord('WaterFilter: shapeType', value, ['Circular', 'Square']);
  }

  /** What it reflects besides the sky. While null, as by default, all of the viewport's scenes. */
  get reflectionScene(): Spatial | null {
    return this.#reflectionScene;
  }

  set reflectionScene(value: Spatial | null) {
    this.#reflectionScene = checkScene('WaterFilter: reflectionScene', value);
  }
}
