import type { Metadata } from 'next';
import type { ReactElement } from 'react';
import { ProblemPage, problemMetadata } from '../_components/problem-page.tsx';

export { generateStaticParams } from '../_components/on-demand.ts';

interface Props {
  params: Promise<{ locale: string }>;
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return problemMetadata((await params).locale, { status: 404 });
}

export default async function UnknownPage({ params }: Props): Promise<ReactElement> {
  return <ProblemPage locale={(await params).locale} status={404} />;
}
