import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { editPath } from '../../../../../../lib/site/desk/addresses.ts';
import { tryParseSlug } from '../../../../../../lib/site/post-schema.ts';
import { getPost } from '../../../../../../lib/site/posts.ts';
import { openDesk } from '../../../../_server/guard.ts';
import { PostEditor } from '../../_editor/post-editor.tsx';

export const metadata: Metadata = { title: 'Edit post' };

export default async function EditPostPage({ params }: { params: Promise<{ slug: string }> }): Promise<ReactNode> {
  const { slug } = await params;
  const { engine } = await openDesk(editPath(tryParseSlug(slug) ?? slug));
  const post = (await getPost(engine, slug)) ?? notFound();
  return <PostEditor key={`${post.slug} ${post.revision}`} opened={post} />;
}
