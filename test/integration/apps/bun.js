import { apply } from './apply.ts';

Bun.serve({ hostname: process.env.HOST, port: process.env.PORT, fetch: apply });
