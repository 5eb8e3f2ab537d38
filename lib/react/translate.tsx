import type { ReactNode } from 'react';
import { type TextOptions, useTranslate } from './use-translate.ts';

export interface TranslateProps extends TextOptions {
  children: string;
}

/** Renders bare text and no element, so that it fits in an `<option>` or in React Native's `<Text>`. */
export function Translate({ children, ...options }: TranslateProps): ReactNode {
  return useTranslate(children, options).text;
}
