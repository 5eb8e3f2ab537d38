import { TranslateOnceError } from '../../engine/errors.ts';

export interface Outcome {
  /** Names the item for a person. */
  name: string;
  result: 'copied' | 'unchanged' | 'kept';
}

export function failVerification(name: string): never {
  throw new TranslateOnceError(
    'conflict',
    `Verification failed: the target did not give back ${name} as it was written. Stop whatever writes to the target, and run the migration again.`,
  );
}

export function byId<Item extends { id: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
