import type { Environment } from '../config/environment.ts';
import type { Engine } from '../engine/contracts/engine.ts';

/** For a store call that a request can do without. A translation may wait after it, and both must fit in 2 s. */
export const OPTIONAL_STORE_WAIT_MS = 400;

/** All that a route needs besides its request. */
export interface HttpContext {
  engine: Engine;
  environment: Environment;
}
