import { createContext, type ReactNode, useContext, useEffect, useMemo, useRef, useState } from 'react';
import { type Client, createClient } from './client.ts';
import type { TokenSource } from './connection.ts';
import type { TextCacheOptions } from './text-cache.ts';

/** `endpoint` and the cache's options are read once, when the provider mounts. */
export interface TranslateProviderProps extends TextCacheOptions {
  /** The language to show. */
  locale: string;
  /** The language of the texts. Default `en`. */
  from?: string;
  /** Where `browserHandler` is mounted. Default `/api/browser`. */
  endpoint?: string;
  /** When absent, or a string that has expired, a token is fetched with a GET from `endpoint`. */
  token?: TokenSource;
  children?: ReactNode;
}

interface Setup {
  client: Client;
  from: string;
  locale: string;
}

const SetupContext = createContext<Setup | undefined>(undefined);

export function TranslateProvider(props: TranslateProviderProps): ReactNode {
  const { locale, from = 'en', endpoint = '/api/browser', token, children, ...cacheOptions } = props;
  const latestToken = useRef(token);
  useEffect(() => {
    latestToken.current = token;
  }, [token]);
  const [client] = useState(() => createClient({ ...cacheOptions, endpoint, getToken: () => latestToken.current }));
  const setup = useMemo(() => ({ client, from, locale }), [client, from, locale]);
  return <SetupContext value={setup}>{children}</SetupContext>;
}

export function useSetup(): Setup {
  const setup = useContext(SetupContext);
  if (!setup) throw new Error('translate-once: put a <TranslateProvider> above this component.');
  return setup;
}
