// Vite must find every package that a scene imports before the test starts. One that it finds later loads the engine twice.
export default {
  cacheDir: 'node_modules/.vite-tests',
  optimizeDeps: { force: true, entries: ['tests/*.ts', '!**/*.spec.ts'] },
};
