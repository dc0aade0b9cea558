const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

export const HEADINGS = names('h1 h2 h3 h4 h5 h6');
export const CELLS = names('td th caption');
export const SECTIONS = names('thead tbody tfoot');
export const TABLE_PARTS: ReadonlySet<string> = new Set([...CELLS, ...SECTIONS, 'tr']);

const INLINE = names(
  'a abbr b bdi br cite code del dfn em i img ins kbd mark q s samp small span strike strong sub sup time u var wbr',
);

const KEEPABLE_BLOCKS = [...HEADINGS, ...names('p div blockquote pre ul ol li dl dt dd hr figure figcaption table')];

/** The tags that a policy may allow. The tree rules in `tree-writer.ts` hold for these and no others. */
export const KEEPABLE_TAGS: readonly string[] = [...INLINE, ...KEEPABLE_BLOCKS, ...TABLE_PARTS];

/** Tags that start on a new line. */
export const BLOCKS: ReadonlySet<string> = new Set([
  ...KEEPABLE_BLOCKS,
  ...TABLE_PARTS,
  ...names('address article aside center details fieldset footer form header legend main nav section summary'),
]);

export const VOID = names('area base br col embed frame hr img input link meta param source track wbr');

/** Tags that need no end tag, so that a run of them is not nesting. */
export const SELF_ENDING: ReadonlySet<string> = new Set([
  ...TABLE_PARTS,
  ...names('p li dt dd option optgroup colgroup rt rp html head body'),
]);

/** Their content is not markup, and is not for readers. */
export const RAW_TEXT = names('script style title textarea xmp iframe noembed noframes');

/** Their content is markup, but is not for readers. */
export const HIDDEN = names('svg math template select audio video xml noscript');

/** As in a browser, these end an SVG or MathML drawing that was left open. */
export const ENDS_DRAWING: ReadonlySet<string> = new Set([
  ...HEADINGS,
  ...names('b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta nobr ol p'),
  ...names('pre ruby s small span strike strong sub sup table tt u ul var'),
]);

/** A browser keeps track of only three of each, and misreads the end tags of more. */
export const FORMATTING = names('b code em i s small strike strong u');
