import type { Environment } from '../config/environment.ts';
import type { Engine } from '../engine/contracts/engine.ts';

/** All that a route needs besides its request. */
export interface HttpContext {
  engine: Engine;
  environment: Environment;
}
