export { openApiHandler as GET } from '../../../lib/next/handlers.ts';
