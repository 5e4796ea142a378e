import { EngineCanvas, useAppState, useAsset, usePointerEvents, useSpatial } from '@engine/react';
import { OrbitCameraAppState } from '@engine/toolkit';
import { webgl2 } from '@engine/webgl2';
import { webgpu } from '@engine/webgpu';
import { type ReactNode, useState } from 'react';
import { createScene } from './scene';

function Scene(): ReactNode {
  const [clicks, setClicks] = useState(0);
  const scene = useSpatial(useAsset('scene', createScene));
  useAppState(() => new OrbitCameraAppState());
  usePointerEvents(scene, { onClick: () => setClicks(clicks + 1) });
  return <p style={{ position: 'absolute', top: 0, left: 16, color: 'white' }}>Clicks on the ring: {clicks}</p>;
}

export function App(): ReactNode {
  return (
    <EngineCanvas
      drivers={[webgpu(), webgl2()]}
      options={{ maxPixelRatio: 2 }}
      alt="A ring"
      style={{ height: '100dvh' }}
    >
      <Scene />
    </EngineCanvas>
  );
}
