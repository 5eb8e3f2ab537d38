'use server';

import { z } from 'zod';
import { createBrowserToken } from '../../../../lib/next/handlers.ts';
import { LOCALES } from '../../../../lib/site/locales.ts';
import { deskAction } from '../../_server/guard.ts';

export const createPlaygroundToken = deskAction(z.void(), (_nothing, { editor }) =>
  createBrowserToken({ locales: LOCALES, visitor: editor }),
);
