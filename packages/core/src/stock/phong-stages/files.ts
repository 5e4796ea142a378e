// Many definitions are a copy of jME's Lighting.j3md with one stage replaced. These are the stages that they keep, for
// the MultiPass and SinglePass light modes. The engine's own Lighting.j3md does not use them.
import { fragment } from './fragment.js';
import { vertex } from './vertex.js';

export const files: Readonly<Record<string, string>> = {
  'Common/MatDefs/Light/Lighting.vert': vertex,
  'Common/MatDefs/Light/Lighting.frag': fragment,
  'Common/MatDefs/Light/SPLighting.vert': vertex,
  'Common/MatDefs/Light/SPLighting.frag': fragment,
};
