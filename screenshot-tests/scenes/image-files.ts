import type { Engine } from '@engine/core';
import type { ScreenshotScene } from '@engine/testing/screenshot';
import { gridSize, showGrid } from '../support/texture-grid.js';

/** A yellow F of alpha 3, on blue of alpha 0, above an opaque red row. It claims a gamma of 1, which must be ignored. */
const PNG =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAYAAADED76LAAAABGdBTUEAAYagMeiWXwAAAE5JREFUeAGFwTEVwCAMQMFPQUKnKEBElFQEYqKgYhiqBBd5bYeMPLhL53WzUviN1jMTYuqFIKbORCGM1jNBTJ1QCGLqTBxsHGykp9aXhQ9Rbw8G7EO+NwAAAABJRU5ErkJggg==';

/** Four greys, stored darkest first, with an Exif note that turns the darkest to the top right. */
const JPEG =
  'data:image/jpeg;base64,/9j/4QAiRXhpZgAATU0AKgAAAAgAAQESAAMAAAABAAYAAAAAAAD/2wBDAAEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQH/wAALCAAQABABAREA/8QAFAABAAAAAAAAAAAAAAAAAAAACv/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AH+QAQAQA/9k=';

/** Browsers' decoders differ in how they treat alpha, colour profiles, turning and flipping. */
export default {
  size: gridSize(5, 1),
  async setup(engine: Engine): Promise<void> {
    const load = (file: string, flipY: boolean) => engine.assets.loadTexture(file, { flipY, magFilter: 'Nearest' });
    const [upright, flipped] = [await load(PNG, true), await load(PNG, false)];
    const show = 'vec4(texture(m_Map, uv).rgb, 1.0)';
    showGrid(engine, [
      [
        { texture: upright, show },
        { texture: flipped, show },
        { texture: upright, show: 'vec4(texture(m_Map, uv).aaa, 1.0)' },
        { texture: await load(JPEG, true) },
        { texture: await load(JPEG, false) },
      ],
    ]);
  },
} satisfies ScreenshotScene;
