export async function register(): Promise<void> {
  // Next compiles this file for the edge runtime too, where none of the site's code can run.
  if (process.env.NEXT_RUNTIME === 'nodejs') await (await import('./lib/site/startup.ts')).startUp();
}
