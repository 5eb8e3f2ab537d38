import { z } from 'zod';
import { FORMAT_NAMES } from '../../../engine/contracts/format.ts';
import { localeSchema, optionsSchema, usageSchema } from '../../translation.ts';

const texts = z
  .union([z.string().transform((text) => [text]), z.array(z.string()).min(1, 'needs at least one text')], {
    error: ({ input }) => (input === undefined ? 'is required' : 'must be a string or a list of strings'),
  })
  .describe('One text or several.');

export const translateRequestSchema = optionsSchema.extend({
  q: texts,
  target: localeSchema.describe('The language to translate into.'),
  source: z
    .string()
    .transform((tag) => (tag.toLowerCase() === 'auto' ? undefined : tag))
    .pipe(localeSchema.optional())
    .optional()
    .describe('Detected when absent.'),
  format: z
    .string()
    .toLowerCase()
    .pipe(z.enum(FORMAT_NAMES))
    .default('html')
    .describe(`One of ${FORMAT_NAMES.join(', ')}.`),
  model: z.string().max(200).optional().describe('Echoed, and otherwise ignored.'),
});

export const detectRequestSchema = optionsSchema.pick({ store: true }).extend({ q: texts });

export const languagesRequestSchema = z.object({
  target: localeSchema.optional().describe('The language to name the languages in.'),
});

export const translateReplySchema = z.object({
  data: z.object({
    translations: z.array(
      z.object({
        translatedText: z.string(),
        detectedSourceLanguage: z.string().optional(),
        model: z.string().optional(),
      }),
    ),
  }),
  usage: usageSchema,
});

export const detectReplySchema = z.object({
  data: z.object({
    detections: z.array(
      z.array(z.object({ language: z.string(), confidence: z.number().optional(), isReliable: z.boolean() })),
    ),
  }),
  usage: usageSchema,
});

export const languagesReplySchema = z.object({
  data: z.object({ languages: z.array(z.object({ language: z.string(), name: z.string().optional() })) }),
});

export const googleErrorSchema = z.object({
  error: z.object({
    code: z.int(),
    message: z.string(),
    errors: z.array(z.object({ message: z.string(), domain: z.string(), reason: z.string() })),
    status: z.string(),
  }),
});
