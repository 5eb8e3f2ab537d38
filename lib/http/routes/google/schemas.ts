import { z } from 'zod';
import { FORMAT_NAMES } from '../../../engine/contracts/format.ts';
import { localeSchema, optionsSchema, usageSchema } from '../../translation.ts';

const texts = z
  .union([z.string().transform((text) => [text]), z.array(z.string()).min(1, 'needs at least one text')], {
    error: ({ input }) => (input === undefined ? 'is required' : 'must be a string or a list of strings'),
  })
  .describe('One text or several.');

/** Clients send an empty string, or null, for a parameter that they leave unset. */
function unsetIfEmpty<Output>(schema: z.ZodType<Output, string>): z.ZodType<Output | undefined> {
  return z
    .string()
    .nullish()
    .transform((value) => value || undefined)
    .pipe(schema.optional());
}

export const translateRequestSchema = optionsSchema.extend({
  q: texts,
  target: localeSchema.describe('The language to translate into.'),
  source: z
    .string()
    .nullish()
    .transform((tag) => (tag && tag.toLowerCase() !== 'auto' ? tag : undefined))
    .pipe(localeSchema.optional())
    .describe('Detected when absent.'),
  format: unsetIfEmpty(z.string().toLowerCase().pipe(z.enum(FORMAT_NAMES))).describe(
    `One of ${FORMAT_NAMES.join(', ')}. Default: html.`,
  ),
  model: unsetIfEmpty(z.string().max(200)).describe('Echoed, and otherwise ignored.'),
});

export const detectRequestSchema = optionsSchema.pick({ store: true }).extend({ q: texts });

export const languagesRequestSchema = z.object({
  target: unsetIfEmpty(localeSchema).describe('The language to name the languages in.'),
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
