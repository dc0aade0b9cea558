import { ENTRY, entryText, numberAt, SLOT, UNKNOWN, VERSION } from './digests.js';

const WELL_FORMED = /^1\.[\w-]*$/;

/** Only changed fields are looked up. For so few, searching the text is quicker than reading all of it. */
const MOST_SEARCHES = 24;

/** What a page showed. One that was rendered after a write cannot know whether that was saved, and gives both texts. */
interface Shown {
  readonly first: number;
  written: number | undefined;
}

function withDigest(known: Shown | undefined, digest: number): Shown {
  if (!known) return { first: digest, written: undefined };
  if (digest !== known.first) known.written = digest;
  return known;
}

/** The digests of a page, as they have come back. */
export class Seen {
  #entries = '';
  #isRead = false;
  readonly #bySlot = new Map<number, Shown | undefined>();

  get isEmpty(): boolean {
    return this.#entries === '';
  }

  /** Takes the value of one marker. One of another format is passed over. */
  add(text: string): void {
    const length = text.length - VERSION.length;
    if (WELL_FORMED.test(text)) this.#entries += text.slice(VERSION.length, text.length - (length % ENTRY));
  }

  has(slot: number | undefined): boolean {
    return slot !== undefined && this.#find(slot) !== undefined;
  }

  /** The digest of what the visitor saw as stored at a slot, given that of what is stored there now. */
  at(slot: number | undefined, stored: number): number | undefined {
    const shown = slot === undefined ? undefined : this.#find(slot);
    if (shown?.written === undefined) return shown?.first;
    return stored === shown.written || stored === shown.first ? stored : UNKNOWN;
  }

  #find(slot: number): Shown | undefined {
    const bySlot = this.#bySlot;
    if (this.#isRead || bySlot.has(slot)) return bySlot.get(slot);
    if (bySlot.size >= MOST_SEARCHES) return this.#readAll().get(slot);
    const entries = this.#entries;
    const start = entryText(slot, 0).slice(0, SLOT);
    let shown: Shown | undefined;
    for (let at = entries.indexOf(start); at >= 0; at = entries.indexOf(start, at - (at % ENTRY) + ENTRY)) {
      if (at % ENTRY === 0) shown = withDigest(shown, numberAt(entries, at + SLOT, at + ENTRY));
    }
    bySlot.set(slot, shown);
    return shown;
  }

  #readAll(): Map<number, Shown | undefined> {
    const entries = this.#entries;
    const bySlot = this.#bySlot;
    bySlot.clear();
    for (let at = 0; at < entries.length; at += ENTRY) {
      const slot = numberAt(entries, at, at + SLOT);
      bySlot.set(slot, withDigest(bySlot.get(slot), numberAt(entries, at + SLOT, at + ENTRY)));
    }
    this.#isRead = true;
    return bySlot;
  }
}
