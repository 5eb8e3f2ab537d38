'use client';

import { type ReactNode, useActionState } from 'react';
import { Notice } from '../_ui/notice.tsx';
import { signIn } from './actions.ts';

export function SignInForm({ next }: { next: string }): ReactNode {
  const [state, submit, pending] = useActionState(signIn, { name: '' });
  return (
    <form action={submit} className="stack">
      {state.message && !pending && <Notice tone="bad">{state.message}</Notice>}
      <input type="hidden" name="next" value={next} />
      <label className="field">
        Name
        <input name="name" defaultValue={state.name} autoComplete="username" autoCapitalize="none" required />
      </label>
      <label className="field">
        Password
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
      <button type="submit" className="button primary" aria-busy={pending}>
        Sign in
      </button>
    </form>
  );
}
