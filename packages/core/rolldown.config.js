// Every command, worker and thread loads the core, and one file loads several times as fast as its thousand modules.
export default {
  input: 'dist/index.js',
  external: ['@alisio/neural'],
  platform: 'node',
  output: { file: 'dist/bundle.js', sourcemap: true },
};
