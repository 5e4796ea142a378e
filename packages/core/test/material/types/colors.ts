import { vec4 } from 'gl-matrix';
import { type Light, Material, MaterialDef, MatParamOverride, type ViewPort } from '../../../src/index.js';

declare const light: Light;
declare const viewPort: ViewPort;
const material = new Material(MaterialDef.define({ name: 'A', parameters: { Tint: 'Color', Size: 'Vector2' } }));

light.color = viewPort.backgroundColor = 'teal';
material.set('Tint', 'teal').set('Tint', [1, 0, 0]);
material.mapStruct('Parameters').get().tint.set('teal');
material.mapStruct('Parameters').get().tint.set([1, 0, 0]);
new MatParamOverride('Tint', 'teal').value = 'red';

// Whatever was assigned, they read as vectors.
vec4.scale(light.color, viewPort.backgroundColor, 2);
viewPort.backgroundColor[3] *= 0.5;
material.get('Tint')?.map((part) => part * 2);

// @ts-expect-error Two numbers hold no colour.
material.set('Size', 'teal');
// @ts-expect-error A number is no colour.
light.color = 0xff0000;
