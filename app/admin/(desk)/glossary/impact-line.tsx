import type { ReactNode } from 'react';
import type { Impact } from '../../../../lib/engine/contracts/desk.ts';
import { formatImpact } from '../../../../lib/site/desk/wording.ts';

export function ImpactLine({ impact }: { impact: Impact }): ReactNode {
  if (impact.segments === 0) return 'This touches no stored translation, so it costs nothing.';
  return (
    <>
      This touches <strong>{formatImpact(impact)}</strong>. They are translated again when next read. Corrections stay
      as they are.
    </>
  );
}
