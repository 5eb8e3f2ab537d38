import { TranslateOnceError } from '../../engine/errors.ts';

export interface Lazy<Connection> {
  get(): Promise<Connection>;
  /** Closes the connection, so that the next use opens another. */
  reset(): void;
  close(): Promise<void>;
}

/** Opens on first use, and again after a failure: a rejected promise is not kept. */
export function createLazy<Connection>(
  open: (closed: AbortSignal) => Promise<Connection>,
  close: (connection: Connection) => void | Promise<void>,
): Lazy<Connection> {
  const closed = new AbortController();
  let opening: Promise<Connection> | undefined;
  let closing: Promise<void> | undefined;
  return {
    get() {
      if (closing) return Promise.reject(new TranslateOnceError('closed', 'The store has been closed.'));
      if (opening) return opening;
      const attempt = open(closed.signal);
      attempt.catch(() => {
        if (opening === attempt) opening = undefined;
      });
      opening = attempt;
      return attempt;
    },
    reset() {
      opening?.then(close).catch(() => {});
      opening = undefined;
    },
    close() {
      closed.abort();
      closing ??= opening?.then(close, () => {}) ?? Promise.resolve();
      return closing;
    },
  };
}
