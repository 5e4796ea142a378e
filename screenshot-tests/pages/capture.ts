import { Engine } from '@engine/core';
import type { Backend } from '@engine/testing/playwright';
import {
  DebugKeysAppState,
  DetailedProfilerState,
  Picture,
  ScreenshotAppState,
  StatsAppState,
  VideoRecorderAppState,
} from '@engine/toolkit';
import { driverFor } from '../support/drivers.js';

let engine: Engine;
const screenshots = new ScreenshotAppState();

/** A red bar along the top, on blue, which grows by 80 pixels a second. The canvas has odd sides. */
export async function start(backend: Backend): Promise<void> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 161, height: 121 });
  engine = await Engine.create({ canvas, drivers: [driverFor(backend)], samples: 1 });
  engine.viewPort.backgroundColor = [0, 0, 1, 1];
  const bar = new Picture({ width: 16, height: 41, color: [1, 0, 0] }).setPosition(0, 80);
  engine.guiNode.attachChild(bar.addControl({ update: () => bar.setLocalScale(16 + 80 * engine.time, 41, 1) }));
  engine.states.attachAll(screenshots, new DebugKeysAppState());
}

export async function takeScreenshot(): Promise<Uint8Array> {
  return new Uint8Array(await (await screenshots.takeScreenshot()).arrayBuffer());
}

export async function frames(count: number): Promise<void> {
  for (let i = 0; i < count; i++) {
    await engine.ready();
    engine.renderFrame(0.25);
    await engine.readPixels();
  }
}

/** A busy browser fires `seeked` before it shows the picture, so this waits for the one that starts at `seconds`. */
async function pictureAt(video: HTMLVideoElement, seconds: number): Promise<VideoFrame> {
  let seen: unknown;
  for (let tries = 0; tries < 1000; tries++) {
    try {
      const picture = new VideoFrame(video);
      if (Math.abs(picture.timestamp - 1e6 * seconds) < 1000) return picture;
      seen = `the one at ${picture.timestamp} µs`;
      picture.close();
    } catch (error) {
      seen = error;
    }
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  throw new Error(`The video has no picture at ${seconds} s, only ${seen}.`);
}

/** Plays the file in a video element, which shares no code with the muxer, and measures the bar in each frame. */
async function play(file: File, frameRate: number): Promise<object> {
  const video = Object.assign(document.createElement('video'), { src: URL.createObjectURL(file) });
  const when = (type: string): Promise<unknown> =>
    new Promise((resolve) => video.addEventListener(type, resolve, { once: true }));
  await when('loadeddata');
  const context = new OffscreenCanvas(160, 120).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  const bars: number[] = [];
  for (let time = 0.5 / frameRate; time < video.duration; time += 1 / frameRate) {
    video.currentTime = time;
    await when('seeked');
    const picture = await pictureAt(video, time - 0.5 / frameRate);
    context.drawImage(picture, 0, 0);
    picture.close();
    bars.push(context.getImageData(0, 20, 160, 1).data.filter((value, i) => i % 4 === 0 && value > 128).length);
  }
  const blue = context.getImageData(80, 100, 1, 1).data[2] > 220;
  return { name: file.name, size: [video.videoWidth, video.videoHeight], duration: video.duration, bars, blue };
}

/** Records half a second; or, with `detachAfter`, goes on until a state detaches the recorder in that frame. */
export async function record(format: 'webm' | 'mp4', detachAfter?: number): Promise<object> {
  const recorder = new VideoRecorderAppState({ format, frameRate: 10 });
  let frame = 0;
  engine.states.attachAll(recorder, { update: () => ++frame === detachAfter && engine.states.detach(recorder) });
  engine.start();
  const file = await recorder.record(detachAfter ? {} : { seconds: 0.5 });
  const { running } = engine;
  engine.stop();
  return { running, ...(await play(file, 10)) };
}

export async function insight(): Promise<{
  states: string[];
  stats?: string;
  cpu?: object;
  gpu: object;
  hasTimer: boolean;
}> {
  const report = engine.states.getState(DetailedProfilerState)?.report;
  const hasTimer =
    engine.backend === 'webgpu'
      ? (await navigator.gpu.requestAdapter())?.features.has('timestamp-query')
      : (engine.canvas as HTMLCanvasElement).getContext('webgl2')?.getExtension('EXT_disjoint_timer_query_webgl2');
  return {
    states: [...engine.states]
      .filter((state) => state.enabled)
      .map((state) => state.constructor.name.replace(/^_|\$?\d+$/g, '')),
    stats: engine.states.getState(StatsAppState)?.text,
    cpu: report?.cpu,
    gpu: Object.fromEntries(report?.gpu ?? []),
    hasTimer: Boolean(hasTimer),
  };
}
