// What fixtures/format-4.j3o holds beside all that the earlier ones do. Neither that file nor this may change.

import { PointLight, SpotLight } from '@engine/core';

export function buildFormat4() {
  return { lights: [new PointLight({ physical: true, radius: 3 }), new SpotLight({ physical: true, spotRange: 0 })] };
}
