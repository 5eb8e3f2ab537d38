import type { Store } from '../engine/contracts/store.ts';
import { createMongoStore } from '../stores/mongo/index.ts';
import { withRedis } from '../stores/redis/index.ts';
import { createSqliteStore } from '../stores/sqlite/index.ts';
import type { Environment } from './environment.ts';
import { createJsonLogger } from './logger.ts';

export function storeFromEnvironment(environment: Environment): Store {
  const { MONGODB_URI, MONGODB_ENTRIES_COLLECTION, DATA_DIR, REDIS_URL, REDIS_TTL_SECONDS, LOG_LEVEL } = environment;
  const store = MONGODB_URI
    ? createMongoStore({ uri: MONGODB_URI, entriesCollection: MONGODB_ENTRIES_COLLECTION })
    : createSqliteStore({ directory: DATA_DIR });
  if (!REDIS_URL) return store;
  return withRedis(store, { url: REDIS_URL, ttlSeconds: REDIS_TTL_SECONDS, logger: createJsonLogger(LOG_LEVEL) });
}
