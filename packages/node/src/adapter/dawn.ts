import { isMainThread } from 'node:worker_threads';
import { EngineError, InvalidArgumentError } from '@engine/core';
import type { WebGPUImplementation } from '@engine/webgpu';
import { findSwiftShaders, openVulkanLoader, withDriver } from './swiftshader.js';

/** `auto` is a GPU where there is one, and otherwise a software rasteriser. */
export type AdapterChoice = 'auto' | 'gpu' | 'software';

/** The GPU or software rasteriser that WebGPU draws with. */
export interface Adapter {
  /** Its maker, model and driver, as Dawn reports them. */
  readonly name: string;
  /** Whether it draws on the CPU. */
  readonly software: boolean;
}

/** Nothing on this machine can draw. The message says what to install. */
export class AdapterNotFoundError extends EngineError {
  override name = 'AdapterNotFoundError';
}

export interface Connection {
  readonly adapter: Adapter;
  readonly gpu: WebGPUImplementation;
}

const CHOICES: readonly string[] = ['auto', 'gpu', 'software'];
/** The driver reads these constants as globals, as in a browser. */
const GLOBALS = ['GPUBufferUsage', 'GPUMapMode', 'GPUShaderStage', 'GPUTextureUsage'];

const connections = new Map<AdapterChoice, Promise<Connection>>();
/** Searches run one at a time, because one may change the environment variables. */
let lastSearch: Promise<unknown> = Promise.resolve();

/** The adapter that `createEngine` would draw with. The default choice is `ENGINE_ADAPTER`, or else `auto`. */
export async function findAdapter(choice?: AdapterChoice): Promise<Adapter> {
  return (await connect(choice)).adapter;
}

export async function connect(given?: AdapterChoice): Promise<Connection> {
  const choice = given ?? ((process.env.ENGINE_ADAPTER?.trim().toLowerCase() || 'auto') as AdapterChoice);
  if (!CHOICES.includes(choice)) {
    throw new InvalidArgumentError(
      `${given ? 'adapter' : 'ENGINE_ADAPTER'} is auto, gpu or software, not "${choice}".`,
    );
  }
  let connection = connections.get(choice);
  if (!connection) {
    connection = lastSearch.then(() => search(choice));
    connections.set(choice, connection);
    lastSearch = connection.catch(() => connections.delete(choice));
  }
  return connection;
}

async function search(choice: AdapterChoice): Promise<Connection> {
  const manifests = process.platform === 'linux' ? findSwiftShaders(process.env) : [];
  const hasLoader = process.platform !== 'linux' || openVulkanLoader(manifests);
  const offered = choice === 'software' ? undefined : await ask({ powerPreference: 'high-performance' });
  if (offered && (choice === 'auto' || !offered.adapter.software)) return offered;
  if (choice === 'gpu') throw new AdapterNotFoundError(whyNoGpu(hasLoader));
  for (const manifest of manifests) {
    const connection = await withDriver(manifest, () => ask({}));
    if (connection?.adapter.software) return connection;
  }
  const fallback = await ask({ forceFallbackAdapter: true });
  if (fallback?.adapter.software) return fallback;
  throw new AdapterNotFoundError(`${choice === 'auto' ? `${whyNoGpu(hasLoader)}\n` : ''}${whyNoSoftware()}`);
}

/** An instance of Dawn lists its adapters once, so each question gets a new one. */
async function ask(options: GPURequestAdapterOptions): Promise<Connection | undefined> {
  const dawn = await import('webgpu').catch((cause: Error) => {
    const needs = 'It runs on macOS, Windows, and Linux with glibc 2.34 or later, such as Debian 12 or Ubuntu 22.04';
    throw new AdapterNotFoundError(`Dawn, the webgpu package, did not load: ${cause.message}\n${needs}.`, { cause });
  });
  // Dawn would round GPU times to 65 microseconds, as it must for web pages.
  const instance = dawn.create(['disable-dawn-features=timestamp_quantization']);
  // Dawn crashes if an instance is collected before all that it made. A test runner may unload this module, so pin it
  // to Dawn's.
  Reflect.set(dawn.create, Symbol(), instance);
  const info = (await instance.requestAdapter(options))?.info;
  if (!info) return undefined;
  for (const name of GLOBALS) (globalThis as Record<string, unknown>)[name] ??= Reflect.get(dawn.globals, name);
  const name = `${info.vendor} ${info.device} (${info.description})`.trim();
  return {
    adapter: { name, software: info.isFallbackAdapter || /swiftshader|llvmpipe|basic.render/i.test(name) },
    gpu: { requestAdapter: () => instance.requestAdapter(options), getPreferredCanvasFormat: () => 'rgba8unorm' },
  };
}

function whyNoGpu(hasLoader: boolean): string {
  if (process.platform !== 'linux') return 'Dawn found no GPU.';
  return hasLoader
    ? 'Dawn found no GPU. One needs its Vulkan driver, whose manifest you can name in VK_DRIVER_FILES.'
    : 'Dawn found no GPU, because there is no Vulkan loader. On Debian or Ubuntu: apt-get install libvulkan1';
}

function whyNoSoftware(): string {
  if (process.platform !== 'linux')
    return 'Dawn has no software rasteriser here. Set ENGINE_ADAPTER=gpu to use the GPU.';
  const remedy = isMainThread
    ? 'Install Chromium or Chrome, which include SwiftShader (on Debian: apt-get install chromium; anywhere: npx playwright install chromium), or'
    : "A worker thread cannot choose one. Use a child process (in Vitest: pool: 'forks'), or before Node starts";
  return `No software rasteriser was found. ${remedy} name a vk_swiftshader_icd.json in VK_DRIVER_FILES.`;
}
