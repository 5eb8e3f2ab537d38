'use client';

export type { TranslateStats } from './client.ts';
export type { TokenSource } from './connection.ts';
export { TranslateProvider, type TranslateProviderProps } from './provider.tsx';
export type { TranslateStorage } from './text-cache.ts';
export { Translate, type TranslateProps } from './translate.tsx';
export { type TextOptions, type TranslatedText, useTranslate } from './use-translate.ts';
export { type TranslateCache, useTranslateCache } from './use-translate-cache.ts';
