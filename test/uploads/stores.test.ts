import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diskStore } from 'fieldloom';
import { tableStore } from 'fieldloom/db';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { onEachEngine } from '../db/engines.js';

const inAnHour = () => new Date(Date.now() + 3_600_000);
const ofSize = (size: number) => new File([new Uint8Array(size)], 'a.bin');

/** Each store that `make` gives stands for another process on the same storage. */
function behavesAsAStore(make: (options?: object) => any, count: () => Promise<number>): void {
  afterEach(() => void vi.useRealTimers());

  test('gives another process the same bytes, until they are deleted', async () => {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index % 256);
    await make().put('../k', new File([bytes], "a\0'; --é.bin", { type: 'image/png' }), inAnHour());
    const found = await make().get('../k');
    expect([found.name, found.type]).toEqual(["a\0'; --é.bin", 'image/png']);
    expect(Buffer.from(await found.arrayBuffer()).equals(bytes)).toBe(true);
    await make().delete('../k');
    expect([await make().get('../k'), await count()]).toEqual([undefined, 0]);
  });

  test.each([{ maxFiles: 3 }, { maxSize: 300 }])('never holds more than %j, though processes race', async (cap) => {
    const stores = [make(cap), make(cap)];
    const puts = Array.from({ length: 10 }, (_, index) => stores[index % 2].put(`k${index}`, ofSize(100), inAnHour()));
    const outcomes = await Promise.allSettled(puts);
    const refused = outcomes.flatMap((each) => (each.status === 'rejected' ? each.reason.message : []));
    expect(refused.every((message) => message.startsWith('It is full'))).toBe(true);
    expect(await count()).toBe(10 - refused.length);
    expect(await count()).toBeGreaterThan(0);
    expect(await count()).toBeLessThanOrEqual(3);
  });

  test('gives nothing that has expired, and sweeps it with no request', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    const store = make();
    await store.put('soon', ofSize(1), new Date(Date.now() - 1));
    await store.put('later', ofSize(1), inAnHour());
    expect([await store.get('soon'), await count()]).toEqual([undefined, 2]);
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    await expect.poll(count).toBe(1);
    expect((await store.get('later')).size).toBe(1);
  });

  test('refuses a mistaken option', () => {
    expect(() => make({ maxsize: 1 })).toThrow(/maxSize/);
  });
}

describe('diskStore', () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'fieldloom-store-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  behavesAsAStore(
    (options) => diskStore(folder, options),
    async () => readdirSync(folder).filter((name) => name.endsWith('.claim')).length,
  );

  test('keeps its files private, and leaves those of others alone', async () => {
    const store = diskStore(folder);
    await store.put('k', ofSize(1), new Date(0));
    expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o77)).toEqual([0, 0, 0]);
    writeFileSync(join(folder, 'mine.data'), '');
    await store.sweep();
    expect(readdirSync(folder)).toEqual(['mine.data']);
  });
});

describe('tableStore', () => {
  onEachEngine('create table other (id integer)', (t) =>
    behavesAsAStore(
      (options) => tableStore(t.db, options),
      async () => (await t.column('fieldloom_uploads', 'id')).length,
    ),
  );
});
