import { Buffer } from 'node:buffer';

const NONE = Buffer.alloc(0);

/** Gathers bytes in one buffer. A client may send them one by one, and a list of chunks would then be huge. */
export class Bytes {
  #buffer: Buffer = NONE;
  length = 0;

  add(chunk: Buffer): void {
    const length = this.length + chunk.length;
    if (this.length === 0) this.#buffer = chunk;
    else {
      if (length > this.#buffer.length) {
        const larger = Buffer.allocUnsafe(Math.max(length, 2 * this.length));
        this.#buffer.copy(larger, 0, 0, this.length);
        this.#buffer = larger;
      }
      chunk.copy(this.#buffer, this.length);
    }
    this.length = length;
  }

  get all(): Buffer {
    return this.length === this.#buffer.length ? this.#buffer : this.#buffer.subarray(0, this.length);
  }
}
