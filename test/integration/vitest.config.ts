import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*.test.ts'],
    globalSetup: 'support/install.ts',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 600_000,
    env: {
      DO_NOT_TRACK: '1',
      NEXT_TELEMETRY_DISABLED: '1',
      DENO_NO_UPDATE_CHECK: '1',
      WRANGLER_SEND_METRICS: 'false',
      WRANGLER_SEND_ERROR_REPORTS: 'false',
      // The banner looks for a newer version.
      WRANGLER_HIDE_BANNER: 'true',
    },
  },
});
