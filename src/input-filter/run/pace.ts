import { setImmediate as nextTurn } from 'node:timers/promises';

/** Counted and not timed, so that one input always makes the same queries. Few real forms have as many. */
const FIELDS_A_TURN = 2048;

/** Lets other requests run while a very large input is checked. */
export class Pace {
  /** The event loop's turn, while it has one. Whatever waits for it goes on in the order in which it stopped. */
  pause: Promise<void> | undefined = undefined;
  hasPaused = false;
  #fields = 0;

  /** Rules that wait, as for a database, gather their questions within a turn, so they start the count again. */
  countField(isWaiting: boolean): void {
    this.#fields = isWaiting ? 0 : this.#fields + 1;
    if (this.#fields === FIELDS_A_TURN) this.giveWay();
  }

  giveWay(): Promise<void> {
    this.hasPaused = true;
    this.#fields = 0;
    this.pause = nextTurn().then(() => {
      this.pause = undefined;
    });
    return this.pause;
  }
}
