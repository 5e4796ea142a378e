/** Takes an engine's device away, as a browser would. For page modules. */
export function loseDevice({ backend, canvas }) {
  if (backend === 'webgpu') {
    canvas.getContext('webgpu').getConfiguration().device.destroy();
    return;
  }
  const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
  canvas.addEventListener('webglcontextlost', () => setTimeout(() => extension.restoreContext()), { once: true });
  extension.loseContext();
}
