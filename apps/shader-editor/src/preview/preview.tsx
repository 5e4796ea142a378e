import { Box, Circle, FileBox, type LucideIcon, Pause, Play, Square, Torus } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { notify, notifyOf, useEditor } from '../state/store.js';
import { FilePicker, IconButton } from '../widgets/buttons.js';
import { showShape, usePreview } from './preview-state.js';
import { type Backend, type SHAPES, Stage } from './stage.js';

const ICONS: Record<keyof typeof SHAPES, LucideIcon> = { Sphere: Circle, Cube: Box, Torus, Plane: Square };
const BACKENDS: Record<Backend, string> = { webgpu: 'WebGPU', webgl2: 'WebGL2' };

/** A canvas keeps its first kind of context, so each backend gets a new one. */
function StageCanvas({ backend }: { backend: Backend | undefined }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let gone = false;
    const creation = Stage.create(canvas.current as HTMLCanvasElement, backend);
    creation.then(
      (stage) => {
        // Faults of the graph come through `show` as well, and are shown on their nodes.
        stage.engine.on('error', (error) => /^Shader/.test(error.name) || notifyOf(error));
        if (!gone) usePreview.setState({ stage });
      },
      (error: Error) => {
        if (backend)
          notify(`This browser does not offer ${BACKENDS[backend]}. The picture is the same on both backends.`);
        else
          notify(`There is no preview, for this browser offers neither WebGPU nor WebGL2. ${error.message}`, 'error');
        if (!gone) usePreview.setState({ backend: undefined });
      },
    );
    return () => {
      gone = true;
      usePreview.setState({ stage: undefined });
      creation.then(
        (stage) => stage.dispose(),
        () => {},
      );
    };
  }, [backend]);
  return <canvas ref={canvas} tabIndex={0} aria-label="The material. Drag to turn it, and scroll to zoom." />;
}

export function Preview(): ReactNode {
  const { backend, stage, subjectName, playing, busy } = usePreview();
  const outdated = useEditor(({ checked, buildError }) => checked.problems.length > 0 || buildError !== undefined);
  useEffect(() => {
    if (stage) stage.playing = playing;
  }, [stage, playing]);

  return (
    <section className="preview" aria-label="Preview" aria-busy={busy}>
      <div className="preview-view">
        <StageCanvas key={backend} backend={backend} />
        {outdated && <p className="preview-note">Showing the last graph that worked</p>}
      </div>
      <div className="preview-tools">
        {(Object.keys(ICONS) as (keyof typeof SHAPES)[]).map((name) => (
          <IconButton
            key={name}
            icon={ICONS[name]}
            label={name}
            pressed={subjectName === name}
            onClick={() => showShape(name)}
          />
        ))}
        <FilePicker icon={FileBox} label="Your model" pressed={!Object.hasOwn(ICONS, subjectName)} />
        <IconButton
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          onClick={() => usePreview.setState({ playing: !playing })}
        />
        <div className="segments">
          {(Object.keys(BACKENDS) as Backend[]).map((name) => (
            <button
              type="button"
              key={name}
              aria-pressed={stage?.engine.backend === name}
              onClick={() => usePreview.setState({ backend: name })}
            >
              {BACKENDS[name]}
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
