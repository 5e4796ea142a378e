import { type Node, PerspectiveCamera, StereoCamera } from '@engine/core';
import { mat4, quat, vec3 } from 'gl-matrix';
import { createMatrix, readOrientation, readPoint, setLocalPose } from '../poses.js';

const place: vec3 = [0, 0, 0];
const unturn: quat = [0, 0, 0, 1];

/** The camera of a session: a stereo one for a headset, and a plain one for a phone. */
export class HeadCamera {
  camera: PerspectiveCamera;
  readonly #head: Node;
  readonly #stereo = new StereoCamera();
  readonly #mono = new PerspectiveCamera();
  readonly #eyes = [0, 1].map(() => ({
    position: [0, 0, 0] as vec3,
    rotation: [0, 0, 0, 1] as quat,
    projection: createMatrix(),
  }));

  constructor(head: Node) {
    this.#head = head;
    this.camera = this.#stereo;
  }

  /** Until the first frame tells, a guess at the number of eyes lets `engine.ready()` prepare the right shaders. */
  begin(stereo: boolean, near: number, far: number): void {
    this.camera = (stereo ? this.#stereo : this.#mono).setFrustum({ near, far });
  }

  read(pose: XRViewerPose, views: readonly XRView[]): void {
    this.begin(views.length === 2, this.camera.frustumNear, this.camera.frustumFar);
    const { transform } = views.length === 2 ? pose : views[0];
    setLocalPose(this.#head, transform);
    if (views.length === 1) {
      this.#mono.setProjectionMatrix(views[0].projectionMatrix);
      return;
    }
    quat.conjugate(unturn, readOrientation(unturn, transform.orientation));
    // In a rig that is scaled up, the eyes are further apart, and the world looks small.
    const [scale] = this.#head.worldScale;
    this.#eyes.forEach(({ position, rotation, projection }, i) => {
      const eye = views[i].transform;
      vec3.subtract(position, readPoint(position, eye.position), readPoint(place, transform.position));
      vec3.scale(position, vec3.transformQuat(position, position, unturn), scale);
      quat.multiply(rotation, unturn, readOrientation(rotation, eye.orientation));
      mat4.copy(projection, views[i].projectionMatrix);
    });
    this.#stereo.setEyes(this.#eyes);
  }

  /** Puts the camera where the head now is in the world. */
  follow(): void {
    this.camera.setLocation(this.#head.getWorldTranslation(place)).setRotation(this.#head.worldRotation);
  }
}
