import { notFound } from 'next/navigation';
import { openDesk } from '../../_server/guard.ts';

export default async function UnknownPage(): Promise<never> {
  await openDesk('/admin');
  notFound();
}
