// No engine and no scene graph: one instanced draw, straight to the canvas. It shows what the browser itself costs.
import { Box } from '@engine/core';
import { mat4, vec3 } from 'gl-matrix';
import type { Contender, CreateContender } from '../contender.js';
import { CAMERA, type Workload } from '../workload.js';

/** All that differs between boxes is an offset. The rest is written into the vertices and the shaders. */
interface Model {
  readonly vertices: Float32Array<ArrayBuffer>;
  readonly indices: Uint16Array<ArrayBuffer>;
  readonly offsets: Float32Array<ArrayBuffer>;
  readonly viewProjection: string;
  readonly color: string;
}

function modelOf({ meshes, colors, positions, rotations }: Workload, perspective: typeof mat4.perspective): Model {
  const box = new Box(...meshes[0]);
  const vertices = Float32Array.from(box.readPositions());
  for (let at = 0; at < vertices.length; at += 3) {
    const vertex = vertices.subarray(at, at + 3);
    vec3.transformQuat(vertex, vertex, [rotations[0], rotations[1], rotations[2], rotations[3]]);
  }
  const matrix = perspective(mat4.create(), (CAMERA.fovDegrees * Math.PI) / 180, 1, CAMERA.near, CAMERA.far);
  return {
    vertices,
    indices: Uint16Array.from(box.readTriangles()),
    offsets: Float32Array.from(positions),
    viewProjection: [...mat4.translate(matrix, matrix, [0, 0, -CAMERA.distance])].join(),
    color: [...colors[0], 1].join(),
  };
}

function createOnWebGL2(canvas: HTMLCanvasElement, workload: Workload): Contender {
  const { vertices, indices, offsets, viewProjection, color } = modelOf(workload, mat4.perspectiveNO);
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: false }) as WebGL2RenderingContext;
  const program = gl.createProgram();
  const addStage = (type: GLenum, source: string): void => {
    const stage = gl.createShader(type) as WebGLShader;
    gl.shaderSource(stage, `#version 300 es\nprecision highp float;${source}`);
    gl.compileShader(stage);
    gl.attachShader(program, stage);
  };
  addStage(
    gl.VERTEX_SHADER,
    `layout(location = 0) in vec3 position; layout(location = 1) in vec3 offset;
    void main() { gl_Position = mat4(${viewProjection}) * vec4(position + offset, 1); }`,
  );
  addStage(gl.FRAGMENT_SHADER, `out vec4 color; void main() { color = vec4(${color}); }`);
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
  for (const [location, data] of [vertices, offsets].entries()) {
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, data, gl.DYNAMIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 0, 0);
    gl.vertexAttribDivisor(location, location);
  }
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);
  return {
    backend: 'webgl2',
    move(positions: Float64Array): void {
      offsets.set(positions);
      gl.bufferSubData(gl.ARRAY_BUFFER, 0, offsets);
    },
    render(): void {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.drawElementsInstanced(gl.TRIANGLES, indices.length, gl.UNSIGNED_SHORT, 0, workload.count);
    },
  };
}

async function createOnWebGPU(canvas: HTMLCanvasElement, workload: Workload): Promise<Contender> {
  const { vertices, indices, offsets, viewProjection, color } = modelOf(workload, mat4.perspectiveZO);
  const device = await (await navigator.gpu.requestAdapter())?.requestDevice();
  if (!device) throw new Error('There is no WebGPU adapter.');
  const context = canvas.getContext('webgpu') as GPUCanvasContext;
  const format = navigator.gpu.getPreferredCanvasFormat();
  context.configure({ device, format });
  const module = device.createShaderModule({
    code: `@vertex fn place(@location(0) position: vec3f, @location(1) offset: vec3f) -> @builtin(position) vec4f {
      return mat4x4f(${viewProjection}) * vec4f(position + offset, 1);
    }
    @fragment fn shade() -> @location(0) vec4f { return vec4f(${color}); }`,
  });
  const buffers = (['vertex', 'instance'] as const).map(
    (stepMode, shaderLocation): GPUVertexBufferLayout => ({
      stepMode,
      arrayStride: 12,
      attributes: [{ shaderLocation, format: 'float32x3', offset: 0 }],
    }),
  );
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, buffers },
    fragment: { module, targets: [{ format }] },
    primitive: { cullMode: 'back' },
    depthStencil: { format: 'depth24plus', depthCompare: 'less', depthWriteEnabled: true },
  });
  const [vertexBuffer, offsetBuffer, indexBuffer] = [vertices, offsets, indices].map((data) => {
    const usage = GPUBufferUsage.COPY_DST | (data === indices ? GPUBufferUsage.INDEX : GPUBufferUsage.VERTEX);
    const buffer = device.createBuffer({ size: data.byteLength, usage });
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  });
  const size = [canvas.width, canvas.height];
  const depth = device.createTexture({ size, format: 'depth24plus', usage: GPUTextureUsage.RENDER_ATTACHMENT });
  const depthView = depth.createView();
  return {
    backend: 'webgpu',
    move(positions: Float64Array): void {
      offsets.set(positions);
      device.queue.writeBuffer(offsetBuffer, 0, offsets);
    },
    render(): void {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: context.getCurrentTexture().createView(), loadOp: 'clear', storeOp: 'store' }],
        depthStencilAttachment: { view: depthView, depthLoadOp: 'clear', depthClearValue: 1, depthStoreOp: 'discard' },
      });
      pass.setPipeline(pipeline);
      pass.setVertexBuffer(0, vertexBuffer);
      pass.setVertexBuffer(1, offsetBuffer);
      pass.setIndexBuffer(indexBuffer, 'uint16');
      pass.drawIndexed(indices.length, workload.count);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
  };
}

export const create: CreateContender = async (canvas, backend, workload) =>
  backend === 'webgl2' ? createOnWebGL2(canvas, workload) : createOnWebGPU(canvas, workload);
