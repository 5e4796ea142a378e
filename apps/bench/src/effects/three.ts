import { RectAreaLightTexturesLib } from 'three/addons/lights/RectAreaLightTexturesLib.js';
import { SkyMesh } from 'three/addons/objects/SkyMesh.js';
import { WaterMesh as Pond } from 'three/addons/objects/Water2Mesh.js';
import { WaterMesh } from 'three/addons/objects/WaterMesh.js';
import { bilateralBlur } from 'three/addons/tsl/display/BilateralBlurNode.js';
import { denoise } from 'three/addons/tsl/display/DenoiseNode.js';
import { depthAwareBlend } from 'three/addons/tsl/display/depthAwareBlend.js';
import { godrays } from 'three/addons/tsl/display/GodraysNode.js';
import { ao } from 'three/addons/tsl/display/GTAONode.js';
import { motionBlur } from 'three/addons/tsl/display/MotionBlur.js';
import { oitPass } from 'three/addons/tsl/display/OITPassNode.js';
import { ssr } from 'three/addons/tsl/display/SSRNode.js';
import { taau } from 'three/addons/tsl/display/TAAUNode.js';
import { traa } from 'three/addons/tsl/display/TRAANode.js';
import {
  builtinAOContext,
  metalness,
  mrt,
  normalView,
  output,
  pass,
  roughness,
  rtt,
  screenUV,
  vec4,
  velocity,
} from 'three/tsl';
import {
  AmbientLight,
  BoxGeometry,
  Color,
  DataTexture,
  DirectionalLight,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  MeshStandardMaterial,
  type Node,
  PerspectiveCamera,
  PlaneGeometry,
  RectAreaLight,
  RectAreaLightNode,
  RenderPipeline,
  RepeatWrapping,
  Scene,
  WebGPURenderer,
} from 'three/webgpu';
import {
  type Backend,
  type Contender,
  type Effect,
  EYE,
  FOG_STEPS,
  OCCLUSION_RADIUS,
  PANEL,
  SHADOW_MAP_SIZE,
  SUN,
  shapesFor,
  UPSCALED_FROM,
  WATER,
} from './scene.js';

function outputFor(effect: Effect, scene: Scene, camera: PerspectiveCamera, sun: DirectionalLight): Node {
  if (effect === 'transparency' || effect === 'two layers') return oitPass(scene, camera);
  const main = pass(scene, camera);
  const [color, depth] = [main.getTextureNode('output'), main.getTextureNode('depth')];
  if (effect === 'fog') {
    const shafts = godrays(depth, camera, sun);
    shafts.raymarchSteps.value = FOG_STEPS;
    return depthAwareBlend(color, bilateralBlur(shafts.getTextureNode()).getTextureNode(), depth, camera);
  }
  if (effect.endsWith('occlusion')) {
    const before = pass(scene, camera).setMRT(mrt({ output: normalView }));
    before.transparent = false;
    const occlusion = ao(before.getTextureNode('depth'), before.getTextureNode(), camera);
    occlusion.resolutionScale = 0.5;
    occlusion.radius.value = OCCLUSION_RADIUS;
    const noisy = occlusion.getTextureNode();
    const smooth = rtt(denoise(noisy, before.getTextureNode('depth'), before.getTextureNode(), camera));
    smooth.setResolutionScale(0.5);
    main.contextNode = builtinAOContext((effect === 'occlusion' ? noisy : smooth).sample(screenUV).r);
    return main;
  }
  if (effect === 'reflections') {
    main.setMRT(mrt({ output, normal: normalView, finish: vec4(metalness, roughness, 0, 1) }));
    const finish = main.getTextureNode('finish');
    const reflections = ssr(color, depth, main.getTextureNode('normal') as never, {
      metalnessNode: finish.r,
      roughnessNode: finish.g,
      camera,
    });
    reflections.resolutionScale = 0.5;
    // Far enough for the floor to show the wall, as ours does.
    reflections.maxDistance.value = 6;
    return vec4(color.rgb.add(reflections.rgb), 1);
  }
  if (effect !== 'motion blur' && effect !== 'antialiasing' && effect !== 'upscaling') return main;
  main.setMRT(mrt({ output, velocity }));
  const motion = main.getTextureNode('velocity');
  if (effect === 'motion blur') return motionBlur(color, motion.xy.mul(0.5));
  if (effect === 'antialiasing') return traa(color, depth, motion, camera);
  main.setResolutionScale(UPSCALED_FROM);
  return taau(color, depth, motion, camera);
}

/** Both are flat. Its sea only reflects, and its pond also refracts. */
function createWater(kind: 'sea' | 'pond'): Mesh {
  const texels = Uint8Array.from({ length: 4 * 256 * 256 }, (_, i) =>
    i % 4 < 2 ? 128 + 40 * Math.sin((Math.PI * (i % 4 ? i >> 10 : i >> 2)) / 16) : 255,
  );
  const normals = Object.assign(new DataTexture(texels, 256, 256), {
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
  const square = new PlaneGeometry(WATER.size, WATER.size);
  const water =
    kind === 'sea'
      ? new WaterMesh(square, { waterNormals: normals })
      : new Pond(square, { normalMap0: normals, normalMap1: normals });
  water.position.y = WATER.height;
  return water.rotateX(-Math.PI / 2);
}

/** Its effects are nodes of WebGPURenderer, which draws with WebGL2 too. */
export async function create(canvas: HTMLCanvasElement, backend: Backend, effect: Effect): Promise<Contender> {
  const renderer = await new WebGPURenderer({ canvas, alpha: false, forceWebGL: backend === 'webgl2' }).init();
  if ('isWebGPUBackend' in renderer.backend !== (backend === 'webgpu')) throw new Error(`three.js has no ${backend}.`);
  const camera = new PerspectiveCamera(EYE.fovDegrees, canvas.width / canvas.height, EYE.near, EYE.far);
  const scene = new Scene();
  const cube = new BoxGeometry(2, 2, 2);
  for (const { half, place, color, metallic, roughness, isGlass } of shapesFor(effect)) {
    const glass = isGlass && { transparent: true, opacity: 0.5, depthWrite: false };
    const mesh = new Mesh(
      cube,
      new MeshStandardMaterial({ color: new Color(...color), metalness: metallic, roughness, ...glass }),
    );
    mesh.scale.set(...half);
    mesh.position.set(...place);
    mesh.castShadow = effect === 'fog' && !isGlass;
    mesh.receiveShadow = effect === 'fog';
    scene.add(mesh);
  }
  const sun = new DirectionalLight(0xffffff, 0.6 * Math.PI);
  sun.position.set(...SUN).multiplyScalar(-15);
  sun.castShadow = renderer.shadowMap.enabled = effect === 'fog';
  sun.shadow.mapSize.setScalar(SHADOW_MAP_SIZE);
  Object.assign(sun.shadow.camera, { left: -14, right: 14, bottom: -14, top: 14, far: 35 });
  scene.add(sun, new AmbientLight(0xffffff, 0.3 * Math.PI));
  if (effect.endsWith('sea') || effect === 'pond') scene.add(createWater(effect === 'pond' ? 'pond' : 'sea'));
  if (effect === 'sky') {
    const sky = new SkyMesh();
    sky.sunPosition.value.copy(sun.position);
    sky.scale.setScalar(EYE.far);
    // After the boxes, so that it is shaded only where it shows.
    sky.renderOrder = 1;
    scene.add(sky);
  }
  if (effect === 'area light') {
    RectAreaLightNode.setLTC(RectAreaLightTexturesLib.init());
    const panel = new RectAreaLight(0xffffff, PANEL.brightness, PANEL.width, PANEL.height);
    panel.position.set(...PANEL.position);
    scene.add(panel);
  }
  const pipeline = new RenderPipeline(renderer, outputFor(effect, scene, camera, sun));
  return {
    render(x): void {
      camera.position.set(x, EYE.y, EYE.z);
      camera.lookAt(0, 0.5, 0);
      pipeline.render();
    },
    dispose: (): void => void renderer.dispose(),
  };
}
