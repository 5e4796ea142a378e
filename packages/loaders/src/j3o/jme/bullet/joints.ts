import type { JointMotor, PhysicsJoint, PhysicsJointOptions, RigidBodyControl } from '@engine/physics';
import type { Reader, Readers } from '../../importer.js';
import type { Input } from '../../input.js';
import type { Physics } from '../../optional-packages.js';
import { ZERO } from '../math.js';
import { UNTURNED_MATRIX } from './shapes.js';

type JointClass<Options> = new (a: RigidBodyControl, b: RigidBodyControl | null, options: Options) => PhysicsJoint;

const STEPS_A_SECOND = 60;

/** In Bullet, a lower limit above the upper one means that there are none. */
const limitsOf = (lower: number, upper: number): number[] => (lower > upper ? [-Infinity, Infinity] : [lower, upper]);

/** Bullet measures B's slide relative to A, and we measure A's relative to B. */
const slideOf = (lower: number, upper: number): number[] => limitsOf(-upper, -lower);

function motorOf(isOn: boolean, velocity: number, maxForce: number): JointMotor | undefined {
  return isOn ? { velocity, maxForce: Math.min(maxForce, 1e9) } : undefined;
}

/** The x of a joint's frame in each body. */
const frameAxes = (input: Input): PhysicsJointOptions => ({
  axisA: input.readNumbers('rotA', UNTURNED_MATRIX).slice(0, 3),
  axisB: input.readNumbers('rotB', UNTURNED_MATRIX).slice(0, 3),
});

export function jointReaders(physics: Physics): Readers {
  function readerOf<Options extends PhysicsJointOptions>(
    Type: JointClass<Options>,
    optionsOf: (input: Input) => Options,
  ): Reader {
    return {
      create(input) {
        const [a, b] = ['nodeA', 'nodeB'].map((name) => input.readSavable(name, physics.RigidBodyControl));
        if (!a || (!b && input.part('nodeB'))) {
          input.warn('a joint is skipped, because one of its bodies is no control of a spatial.');
          return undefined;
        }
        const joint = new Type(a, b ?? null, {
          pivotA: input.readNumbers('pivotA', ZERO),
          pivotB: input.readNumbers('pivotB', ZERO),
          collisionBetweenLinkedBodies: input.readBoolean('isCollisionBetweenLinkedBodies', true),
          ...optionsOf(input),
        });
        return Object.assign(joint, { enabled: input.readBoolean('isEnabled', true) });
      },
    };
  }

  return {
    Point2PointJoint: readerOf(physics.Point2PointJoint, () => ({})),
    HingeJoint: readerOf(physics.HingeJoint, (input) => {
      const [lowerLimit, upperLimit] = limitsOf(
        input.readNumber('lowerLimit', 1e30),
        input.readNumber('upperLimit', -1e30),
      );
      const impulse = input.readNumber('maxMotorImpulse', 0);
      return {
        ...(upperLimit - lowerLimit <= 2 * Math.PI && { lowerLimit, upperLimit }),
        axisA: input.readNumbers('axisA'),
        axisB: input.readNumbers('axisB'),
        motor: motorOf(
          input.readBoolean('enableAngularMotor', false),
          input.readNumber('targetVelocity', 0),
          STEPS_A_SECOND * impulse,
        ),
      };
    }),
    SliderJoint: readerOf(physics.SliderJoint, (input) => {
      const [lowerLimit, upperLimit] = slideOf(
        input.readNumber('lowerLinLimit', 1),
        input.readNumber('upperLinLimit', -1),
      );
      const [velocity, force] = ['targetLinMotorVelocity', 'maxLinMotorForce'].map((name) => input.readNumber(name, 0));
      return {
        ...frameAxes(input),
        lowerLimit,
        upperLimit,
        motor: motorOf(input.readBoolean('poweredLinMotor', false), -velocity, force),
      };
    }),
    ConeJoint: readerOf(physics.ConeJoint, (input) => {
      const [one, two, twist] = ['swingSpan1', 'swingSpan2', 'twistSpan'].map((name) =>
        Math.min(input.readNumber(name, Math.PI), Math.PI),
      );
      return { ...frameAxes(input), swing: Math.max(one, two), twist };
    }),
    SixDofJoint: readerOf(physics.SixDofJoint, (input) => {
      const perAxis = (kind: string, open: number, convert: typeof limitsOf): number[][] => {
        const lower = input.readNumbers(`${kind}LowerLimit`, [-open, -open, -open]);
        const upper = input.readNumbers(`${kind}UpperLimit`, [open, open, open]);
        return [0, 1].map((side) => [0, 1, 2].map((axis) => convert(lower[axis], upper[axis])[side]));
      };
      const [linearLowerLimit, linearUpperLimit] = perAxis('linear', Infinity, slideOf);
      const [angularLowerLimit, angularUpperLimit] = perAxis('angular', Infinity, limitsOf);
      return { ...frameAxes(input), linearLowerLimit, linearUpperLimit, angularLowerLimit, angularUpperLimit };
    }),
  };
}
