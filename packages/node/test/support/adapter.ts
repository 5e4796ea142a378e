/** Dawn can use Chromium's SwiftShader on Linux only. Elsewhere the tests draw on the GPU. */
export const hasSwiftShader = process.platform === 'linux';
export const adapter = hasSwiftShader ? 'software' : 'auto';
