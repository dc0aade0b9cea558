export default {
  build: { ssr: 'node.ts', minify: true },
  ssr: { noExternal: true },
};
