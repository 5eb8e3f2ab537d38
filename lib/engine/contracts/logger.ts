export interface LogEvent {
  level: 'info' | 'warn' | 'error';
  /** A stable name, such as `provider.failed`. */
  event: string;
  message: string;
  [detail: string]: string | number | boolean | undefined;
}

/** Never given a secret or a user's text. */
export type Logger = (event: LogEvent) => void;
