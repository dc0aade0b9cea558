import * as z from 'zod';
import { dateLayout, readInstant, utcParts } from '../support/date.js';
import { asTyped } from '../support/typed.js';
import { toList } from '../support/values.js';
import { defineFilter } from './define.js';

const layout = z.string().min(1);

export const DateFormat = defineFilter({
  options: z.strictObject({ format: layout.default('Y-m-d'), from: z.union([layout, z.array(layout)]).optional() }),
  create({ format, from }) {
    const target = dateLayout(format);
    const sources = toList(from).map((each) => dateLayout(each, true));
    return (value) => {
      const typed = typeof value === 'string' ? asTyped(value) : undefined;
      for (const source of sources) {
        const parts = typed === undefined ? undefined : source.read(typed);
        if (parts) return target.write(parts);
      }
      const time = readInstant(typed ?? value);
      return time === undefined ? value : target.write(utcParts(time));
    };
  },
});
