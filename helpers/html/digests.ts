import { digestsMarker, digestsOf, type Field, isEditPage, renderingKey } from '../../src/view/index.js';
import { markersHtml } from './markup.js';

/** The digests of what the outermost helper call has rendered so far. Rendering is synchronous, so there is one such. */
let gathered: { readonly form: object; digests: string } | undefined;

/** Notes that a control or a collection is on the page. */
export function noteShown(field: Field): void {
  if (gathered?.form === renderingKey(field)) gathered.digests += digestsOf(field);
}

/** Adds to a piece of an edit page one hidden input with the digests of all that it shows, and of nothing else. */
export function withDigests(field: Field, render: () => string): string {
  if (!isEditPage(field) || gathered?.form === renderingKey(field)) return render();
  const outer = gathered;
  const own = { form: renderingKey(field), digests: '' };
  gathered = own;
  try {
    const html = render();
    return own.digests === '' ? html : html + markersHtml([digestsMarker(own.digests)]);
  } finally {
    gathered = outer;
  }
}
