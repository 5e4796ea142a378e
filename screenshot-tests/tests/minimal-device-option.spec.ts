// The imitation itself, as a user of the package turns it on.
import { test } from '@engine/testing/playwright';
import { expect } from '@playwright/test';

test.use({ minimalDevice: { keep: ['EXT_color_buffer_float', 'float32-filterable'] } });

test('a minimal device offers the least, and refuses what a real one would', async ({ page, problems }) => {
  await page.goto('/screenshot-tests/index.html');
  const offered = await page.evaluate(async () => {
    const gl = document.createElement('canvas').getContext('webgl2');
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 2049, 1);
    gl.vertexAttribDivisor(0, 2 ** 30);
    // One level is drawn from another, which the specification allows.
    gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 2, 2);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 0);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1);
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(0); }'],
      [gl.FRAGMENT_SHADER, 'uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0)); }'],
    ] as const) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.drawArrays(gl.TRIANGLES, 0, 3);

    const adapter = await navigator.gpu.requestAdapter();
    const greedy = await adapter.requestDevice({ requiredLimits: { maxBindGroups: 5 } }).catch(String);
    const device = await adapter.requestDevice();
    // The struct takes 16 + 48 bytes.
    const variables = (count) => `struct S {\n  a: f32,\n  b: mat3x3f,\n}\nvar<private> s: array<S, ${count}>;`;
    for (const count of [128, 129]) device.createShaderModule({ code: variables(count) });
    device.createShaderModule({ code: 'fn f() { var a: array<vec3f, 513>; }' });
    return {
      size: [gl.getParameter(gl.MAX_TEXTURE_SIZE), adapter.limits.maxTextureDimension2D],
      optional: [...gl.getSupportedExtensions(), ...adapter.features].filter((name) => !/lose|debug|core/.test(name)),
      provoking: gl.getExtension('WEBGL_provoking_vertex'),
      greedy,
    };
  });
  expect(offered).toEqual({
    size: [2048, 8192],
    optional: ['EXT_color_buffer_float', 'float32-filterable'],
    provoking: null,
    greedy: expect.stringContaining('maxBindGroups is 4, not 5'),
  });
  expect(await problems.take()).toEqual(
    [
      'MAX_TEXTURE_SIZE is 2048',
      'divisor above 255',
      'samples a texture that it draws to',
      '8256 bytes',
      '8208 bytes',
    ].map((words) => expect.stringContaining(words)),
  );
});
