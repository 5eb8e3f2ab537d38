import { act, cleanup } from '@testing-library/react';
import { afterEach, beforeEach, vi } from 'vitest';
import { useTranslate } from '../../lib/react/index.ts';

export function Text({ children, ...options }) {
  const { text, lang, status, error } = useTranslate(children, options);
  return (
    <p lang={lang} data-status={error ?? status}>
      {text}
    </p>
  );
}

export const shown = () => [...document.querySelectorAll('p')].map((element) => element.textContent);
export const statuses = () => [...document.querySelectorAll('p')].map((element) => element.dataset.status);

/** Moves the fake clock on, and lets all that is due happen. */
export const pass = (ms = 10) => act(() => vi.advanceTimersByTimeAsync(ms));

export function refusal(code, headers = {}) {
  return { ok: false, headers: new Headers(headers), json: async () => ({ error: { code } }) };
}

/** Stands in for the route, on a fake clock. `intercept` may delay a POST, or answer it. */
export function setUpServer() {
  const server = {};
  beforeEach(() => {
    Object.assign(server, { posts: [], tokensGiven: 0, version: '1', corrections: {}, intercept: undefined });
    vi.useFakeTimers();
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    vi.stubGlobal('fetch', async (_, { body, headers, signal }) => {
      const reply = (json) => ({ ok: true, json: async () => ({ version: server.version, ...json }) });
      if (!body) return reply({ token: `fetched-${++server.tokensGiven}` });
      const post = { ...JSON.parse(body), token: headers.Authorization.slice(7) };
      server.posts.push(post);
      const answer = await server.intercept?.(post, signal);
      return (
        answer ??
        reply({ results: post.items.map(({ text }) => ({ text: server.corrections[text] ?? `[${post.to}] ${text}` })) })
      );
    });
    localStorage.clear();
  });
  afterEach(() => {
    cleanup();
    vi.useRealTimers();
    vi.unstubAllGlobals();
    vi.restoreAllMocks();
  });
  server.sent = () => server.posts.map(({ items }) => items.map(({ text }) => text));
  return server;
}
