import { build } from 'rolldown';

const SOURCE = 'helpers/themes/classes.ts';

/**
 * A plugin for our own build. It lists the names of the pieces once, and not once for each theme, which takes 0.4 KB
 * off what browsers download. A piece without classes becomes one that the theme does not have.
 */
export const packThemes = {
  name: 'pack-themes',
  async load(id) {
    if (!id.replaceAll('\\', '/').endsWith(SOURCE)) return null;
    const { output } = await build({ input: id, write: false });
    const { themes } = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
    const pieces = [...new Set(Object.values(themes).flatMap(Object.keys))];
    const packed = Object.entries(themes).map(([name, theme]) => {
      if (Object.values(theme).join('').includes(',')) throw new Error(`A class of the theme "${name}" has a comma.`);
      return `${name}: unpack(${JSON.stringify(pieces.map((piece) => theme[piece]).join())})`;
    });
    return `const pieces = ${JSON.stringify(pieces.join())}.split(',');
      const unpack = (text) => Object.fromEntries(text.split(',').map((names, at) => [pieces[at], names || undefined]));
      export const themes = { ${packed.join(', ')} };`;
  },
};
