import loaders from './loaders.cjs';

export interface Decoder {
  readonly encoding: string;
  /** Throws for bytes that are not text in the encoding. A byte-order mark is kept. */
  decode(bytes: Uint8Array): string;
}

/**
 * The Encoding standard's decoder for a label, or nothing for an unknown one. Each runtime's own departs from the
 * standard somewhere: Node 20 reads windows-1252 as Latin-1, which loses the euro sign and curly quotes.
 */
export function strictDecoder(label: string): Decoder | undefined {
  const { TextDecoder } = loaders.encoding();
  try {
    return new TextDecoder(label, { fatal: true, ignoreBOM: true });
  } catch {
    return undefined;
  }
}
