/** Reads by position, not through a cursor: nothing is held between pages, so a reader may be slow, or write. */
export async function* pagesOf<Item, Position>(
  size: number,
  positionOf: (item: Item) => Position,
  readAfter: (position: Position | undefined) => Promise<Item[]>,
): AsyncGenerator<Item[]> {
  let page = await readAfter(undefined);
  while (page.length >= size) {
    const position = positionOf(page.at(-1) as Item);
    yield page;
    page = await readAfter(position);
  }
  if (page.length > 0) yield page;
}
