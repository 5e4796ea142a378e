import { BoxGeometry, Mesh, MeshBasicMaterial, PerspectiveCamera, Scene, type WebGLRenderer } from 'three';
import { reportFirstFrame } from './first-frame.js';

export function drawBox(canvas: HTMLCanvasElement, renderer: Pick<WebGLRenderer, 'render'>): void {
  const camera = new PerspectiveCamera(45, canvas.width / canvas.height, 1, 1000);
  camera.position.z = 10;
  const box = new Mesh(new BoxGeometry(2, 2, 2), new MeshBasicMaterial({ color: 0x0000ff }));
  renderer.render(new Scene().add(box), camera);
  reportFirstFrame(canvas);
}
