import { InvalidAnimationError } from '../errors.js';
import { mapTransformGroup, parameterGroup, TRANSFORM_MEMBERS } from './material-groups.js';
import type { Members, PropertyGroup } from './property-group.js';
import { CAMERA_MEMBERS, camera, LIGHT_MEMBERS, light, visibility } from './spatial-groups.js';

/** Where a property's numbers are among those of its group. */
export interface PropertyPlace {
  readonly property: string;
  readonly variant: string | undefined;
  readonly group: PropertyGroup;
  /** Equal for the properties of one group. */
  readonly key: string;
  readonly offset: number;
  /** Undefined for a material's parameter, whose type decides. */
  readonly size: number | undefined;
  /** The property's bit in its group's `parts`. */
  readonly part: number;
}

export function locateProperty(property: string, variant: string | undefined): PropertyPlace {
  const [owner, name, ...rest] = `${property}`.split('.');
  const whole = (group: PropertyGroup, key: string, size?: number): PropertyPlace => {
    return { property, variant, group, key, offset: 0, size, part: 1 };
  };
  const within = (group: PropertyGroup, key: string, members: Members, member: string): PropertyPlace | undefined => {
    const index = Object.keys(members).indexOf(member);
    const before = Object.values(members).slice(0, index);
    const offset = before.reduce((sum, size) => sum + size, 0);
    return index < 0 ? undefined : { ...whole(group, key, members[member]), offset, part: 1 << index };
  };
  let place: PropertyPlace | undefined;
  if (property === 'visible') place = whole(visibility, owner, 1);
  else if (owner === 'light' && rest.length === 0) place = within(light, owner, LIGHT_MEMBERS, name);
  else if (owner === 'camera' && rest.length === 0) place = within(camera, owner, CAMERA_MEMBERS, name);
  else if (owner === 'material' && name) {
    const key = JSON.stringify([name, variant, rest.length]);
    place =
      rest.length === 0
        ? whole(parameterGroup(name, variant ?? null), key)
        : within(mapTransformGroup(name, variant ?? null), key, TRANSFORM_MEMBERS, rest.join('.'));
  }
  if (place) return place;
  const list = (start: string, members: Members): string =>
    Object.keys(members)
      .map((each) => start + each)
      .join(', ');
  throw new InvalidAnimationError(
    `"${property}" cannot be animated. Use one of: visible, ${list('light.', LIGHT_MEMBERS)}, ` +
      `${list('camera.', CAMERA_MEMBERS)}, material.<parameter>, ${list('material.<matrix>.', TRANSFORM_MEMBERS)}.`,
  );
}
