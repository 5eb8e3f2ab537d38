import { TranslateOnceError } from '../../engine/errors.ts';

export interface Lazy<Connection> {
  get(): Promise<Connection>;
  close(): Promise<void>;
}

/** Opens on first use, and again after a failure: a rejected promise is not kept. */
export function createLazy<Connection>(
  open: () => Promise<Connection>,
  close: (connection: Connection) => void | Promise<void>,
): Lazy<Connection> {
  let opening: Promise<Connection> | undefined;
  let closing: Promise<void> | undefined;
  return {
    get() {
      if (closing) return Promise.reject(new TranslateOnceError('closed', 'The store has been closed.'));
      opening ??= open().catch((error: unknown) => {
        opening = undefined;
        throw error;
      });
      return opening;
    },
    close() {
      closing ??= opening?.then(close, () => {}) ?? Promise.resolve();
      return closing;
    },
  };
}
