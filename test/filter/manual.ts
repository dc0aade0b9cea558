import { readFileSync } from 'node:fs';

const named = (cell = '') => [...cell.replace(/\(.*?\)/g, '').matchAll(/`(\w+)`/g)].map(([, word]) => word).sort();

/** What the first table row for a plugin lists under the headings "Options" and "Message keys". */
export function documented(page: string, name: string): object | undefined {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  for (const table of text.split('\n\n')) {
    const [head = [], ...rows] = table.split('\n').map((line) => line.split('|').map((cell) => cell.trim()));
    const row = head.includes('Options') && rows.find((cells) => cells[1] === `\`${name}\``);
    if (row) return { options: named(row[head.indexOf('Options')]), keys: named(row[head.indexOf('Message keys')]) };
  }
  return undefined;
}

/** The same, from the plugin itself. */
export const declared = ({ options, messages = [] }: any): object => ({
  options: Object.keys(options?.shape ?? {}).sort(),
  keys: messages.toSorted(),
});
