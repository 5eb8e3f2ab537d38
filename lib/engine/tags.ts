import type { EntityRef } from './contracts/store.ts';
import { sha256 } from './hash.ts';

/** Published with every change to stored translations. Processes empty their own caches on it. */
export const MEMORY_TAG = 'translate-once:memory';

/** Carried by every cached translation, and published when any of them may have changed. */
export const EVERY_TRANSLATION_TAG = 'translate-once:all';

/** Next drops a longer tag with only a warning. It measures after percent-encoding what is not ASCII. */
const MAX_TAG_LENGTH = 256;

export function entityTag({ entity, entityId }: EntityRef): string {
  const tag = `${entity}:${entityId}`.toWellFormed();
  return tag.length > MAX_TAG_LENGTH ? `translate-once:${sha256(tag)}` : tag;
}

/** Published with the tag of any entity of this kind, for pages that list them. */
export function kindTag(entity: string): string {
  return entityTag({ entity: 'translate-once:kind', entityId: entity });
}

/** All that is out of date when an entity is created, changed or deleted. */
export function tagsOfChange(ref: EntityRef): string[] {
  return [entityTag(ref), kindTag(ref.entity)];
}
