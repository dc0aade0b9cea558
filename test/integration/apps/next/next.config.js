import { join } from 'node:path';

export default {
  output: 'standalone',
  // Next would take the checkout for the project, since that has a lock file too.
  outputFileTracingRoot: join(import.meta.dirname, '../..'),
  // The suite checks the types of all its applications at once.
  typescript: { ignoreBuildErrors: true },
};
