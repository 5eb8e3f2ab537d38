import { type BrowserTokenOptions, signBrowserToken } from '../http/browser-tokens.ts';
import type { HttpContext } from '../http/context.ts';
import { handleBrowser, handleBrowserToken } from '../http/routes/browser.ts';
import { handleGoogle } from '../http/routes/google/index.ts';
import { handleHealth } from '../http/routes/health.ts';
import { handleMetrics } from '../http/routes/metrics.ts';
import { handleOpenApi } from '../http/routes/openapi.ts';
import { handlePlainText } from '../http/routes/plain-text.ts';
import { handleRevalidate } from '../http/routes/revalidate.ts';
import { handleUsage } from '../http/routes/usage.ts';
import { getEngine, getEnvironment } from '../runtime.ts';
import { revalidateEntity } from './revalidate.ts';
import { outliveResponse } from './shutdown.ts';

export type { BrowserTokenOptions };

/** Every handler also answers CORS preflights, when it is exported as `OPTIONS` too. */
export type RouteHandler = (request: Request) => Promise<Response>;

type Route = (request: Request, context: HttpContext) => Promise<Response>;

function bind(route: Route): RouteHandler {
  return (request) => route(request, { engine: getEngine(), environment: getEnvironment() });
}

/** A translation's usage is written after its reply. */
function bindTranslating(route: Route): RouteHandler {
  return bind((request, context) => route(request, context).finally(outliveResponse));
}

/** `GET` and `POST` in `app/language/translate/v2/[[...method]]/route.ts`: Google's v2 protocol. */
export const googleHandler: RouteHandler = bindTranslating(handleGoogle);

/** `POST`: plain text in and out, with the languages in headers. */
export const translateHandler: RouteHandler = bindTranslating(handlePlainText);

/** `POST`: the webhook that expires an entity's pages. */
export const revalidateHandler: RouteHandler = bind((request, context) =>
  handleRevalidate(request, context, revalidateEntity),
);

/** `GET`: 200 when the store answers. */
export const healthHandler: RouteHandler = bind(handleHealth);

/** `GET`: spend and hit rates as JSON. */
export const usageHandler: RouteHandler = bind(handleUsage);

/** `GET`: spend and hit rates for Prometheus. */
export const metricsHandler: RouteHandler = bind(handleMetrics);

/** `GET`: the OpenAPI document of these handlers. */
export const openApiHandler: RouteHandler = bind(handleOpenApi);

/** `POST` in `app/api/browser/route.ts`: translates for `translate-once/react`. */
export const browserHandler: RouteHandler = bindTranslating(handleBrowser);

/** `GET` beside `browserHandler`: gives a token to any visitor, and so opens the public budget to all. */
export function createBrowserTokenHandler(options: Omit<BrowserTokenOptions, 'visitor'>): RouteHandler {
  return bind((request, context) => handleBrowserToken(request, context, options));
}

/** A short-lived token for `TranslateProvider`. */
export async function createBrowserToken(options: BrowserTokenOptions): Promise<string> {
  return signBrowserToken(getEnvironment().SECRET_KEY, options);
}
