/** Merges the calls made in one tick into one call of `run`, whose result they all share. */
export function mergeTick<Input, Output>(run: (inputs: Input[]) => Promise<Output>): (input: Input) => Promise<Output> {
  let open: { inputs: Input[]; output: Promise<Output> } | undefined;
  return (input) => {
    if (!open) {
      const inputs: Input[] = [];
      const output = new Promise((resolve) => setImmediate(resolve)).then(() => {
        open = undefined;
        return run(inputs);
      });
      open = { inputs, output };
    }
    open.inputs.push(input);
    return open.output;
  };
}

/** Keeps one query well inside a database's size limits and a reader's wait. */
const QUERY_SIZE = 1000;

/** Runs a store query over any number of items, a part at a time. */
export async function inParts<Item, Result>(
  items: readonly Item[],
  query: (part: readonly Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += QUERY_SIZE) {
    results.push(...(await query(items.slice(start, start + QUERY_SIZE))));
  }
  return results;
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, [Item, ...Item[]]> {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
