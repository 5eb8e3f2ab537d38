export type ErrorCode =
  | 'invalid-input'
  | 'limit-exceeded'
  | 'invalid-config'
  | 'no-provider'
  | 'provider-failed'
  | 'bad-reply'
  | 'budget-spent'
  | 'quota-spent'
  | 'store-unavailable'
  | 'store-too-new'
  | 'still-translating'
  | 'conflict'
  | 'not-found'
  | 'closed';

/** Why a call to a service failed. It decides whether to try again, and whether the call may have been billed. */
export type ProviderFault =
  /** Asked to slow down: retried, not billed. */
  | 'rate'
  /** A 5xx, or no connection could be made: retried, not billed. */
  | 'unavailable'
  /** Out of quota or credit: not retried, not billed. */
  | 'quota'
  /** Wrong or missing credentials: not retried, not billed. */
  | 'auth'
  /** The service refuses this language or request, and is otherwise well: not retried, not billed. */
  | 'rejected'
  /** Sent, but no answer came (a hang or a reset): may have been billed. */
  | 'lost'
  /** A success status with a body that cannot be used: may have been billed. */
  | 'bad-reply';

// Next gives each kind of route its own copy of a module, so `instanceof` goes by this mark, not by the class.
const BRAND = Symbol.for('translate-once.error');

export class TranslateOnceError extends Error {
  override name = 'TranslateOnceError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && BRAND in value;
  }
}

/** Takes no `cause`: a client's own errors carry its key. */
export class ProviderError extends TranslateOnceError {
  override name = 'ProviderError';
  readonly provider: string;
  readonly fault: ProviderFault;
  readonly retryAfterMs: number | undefined;

  constructor(provider: string, fault: ProviderFault, message: string, retryAfterMs?: number) {
    super('provider-failed', `${provider}: ${message}`);
    this.provider = provider;
    this.fault = fault;
    this.retryAfterMs = retryAfterMs;
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof TranslateOnceError && 'fault' in value;
  }
}

export function refuse(message: string): never {
  throw new TranslateOnceError('invalid-input', message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For the paths that answer with a failure instead of throwing. Only a store throws anything else there. */
export function asFailure(error: unknown): TranslateOnceError {
  if (error instanceof TranslateOnceError) return error;
  return new TranslateOnceError('store-unavailable', `The store failed: ${messageOf(error)}`, { cause: error });
}
