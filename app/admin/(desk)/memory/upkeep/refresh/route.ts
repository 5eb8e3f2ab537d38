import { deskRoute } from '../../../../_server/guard.ts';
import { taskResponse } from '../../../../_server/responses.ts';
import { refreshFilterSchema } from '../refresh-filter.ts';

export const POST = deskRoute(async (request, { engine }) => {
  const filter = refreshFilterSchema.parse(Object.fromEntries(new URL(request.url).searchParams));
  return taskResponse(engine, (report) => engine.upkeep.refresh(filter, report));
});
