import { existsSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { emptyFolder, serve } from './processes.js';

/** MongoDB's server, if it is on the PATH. */
export const mongod = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'mongod'))
  .find(existsSync);

/** Starts a server with no data, on the loopback interface. */
export async function startMongod(): Promise<{ url: string; stop(): Promise<void> }> {
  const folder = emptyFolder();
  const flags = ['--dbpath', folder, '--bind_ip', '127.0.0.1', '--nounixsocket', '--wiredTigerCacheSizeGB', '0.25'];
  const server = await serve((port) => ({ command: mongod, args: [...flags, '--port', `${port}`] }));
  return {
    url: `${server.url.replace('http', 'mongodb')}/shop`,
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
