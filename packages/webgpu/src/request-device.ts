const FEATURES: readonly GPUFeatureName[] = [
  'texture-compression-bc',
  'texture-compression-etc2',
  'texture-compression-astc',
  'float32-filterable',
  'float32-blendable',
  'rg11b10ufloat-renderable',
  'depth32float-stencil8',
  'timestamp-query',
];

/** A device gets only the baseline of each limit unless it asks for more. */
const LIMITS = [
  'maxTextureDimension2D',
  'maxTextureDimension3D',
  'maxTextureArrayLayers',
  'maxBufferSize',
  'maxUniformBufferBindingSize',
  'maxStorageBufferBindingSize',
  'maxColorAttachments',
  'maxColorAttachmentBytesPerSample',
  'maxSampledTexturesPerShaderStage',
  'maxSamplersPerShaderStage',
  'maxStorageBuffersPerShaderStage',
  'maxUniformBuffersPerShaderStage',
  'maxInterStageShaderVariables',
  'maxVertexAttributes',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupSizeX',
  'maxComputeWorkgroupSizeY',
  'maxComputeWorkgroupStorageSize',
  'maxStorageTexturesPerShaderStage',
] as const;

export function requestDevice(adapter: GPUAdapter): Promise<GPUDevice> {
  return adapter
    .requestDevice({
      requiredFeatures: FEATURES.filter((feature) => adapter.features.has(feature)),
      requiredLimits: Object.fromEntries(LIMITS.map((limit) => [limit, adapter.limits[limit]])),
    })
    .catch((cause: Error) => {
      throw new Error(`The WebGPU adapter gave no device: ${cause.message}`, { cause });
    });
}

/**
 * Some set-ups give a device and lose it at its first frame. A canvas never gives its context back, so that has to be
 * found out on a scratch canvas, while the real one can still go to another backend.
 */
export function probeCanvas(device: GPUDevice, format: GPUTextureFormat): Promise<void> {
  return drawOnce(device, format).catch((cause: Error) => {
    throw new Error(`The WebGPU device failed as soon as it drew to a canvas: ${cause.message}`, { cause });
  });
}

async function drawOnce(device: GPUDevice, format: GPUTextureFormat): Promise<void> {
  const context = new OffscreenCanvas(1, 1).getContext('webgpu') as GPUCanvasContext;
  context.configure({ device, format });
  const encoder = device.createCommandEncoder();
  const view = context.getCurrentTexture().createView();
  encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] }).end();
  device.queue.submit([encoder.finish()]);
  // Of all round trips, only a mapping is bound to fail on a lost device.
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ });
  await buffer.mapAsync(GPUMapMode.READ);
  buffer.destroy();
  context.unconfigure();
}
