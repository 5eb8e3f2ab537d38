import { TranslateOnceError } from '../../engine/errors.ts';

export interface Lazy<Connection> {
  get(): Promise<Connection>;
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
      opening ??= open(closed.signal).catch((error: unknown) => {
        opening = undefined;
        throw error;
      });
      return opening;
    },
    close() {
      closed.abort();
      closing ??= opening?.then(close, () => {}) ?? Promise.resolve();
      return closing;
    },
  };
}
