/** Runs `work` for 0 to `count - 1`, `width` at a time. A failure starts no more, and is thrown once the rest have ended. */
export async function inParallel(count: number, width: number, work: (index: number) => Promise<void>): Promise<void> {
  const failures: unknown[] = []
  let next = 0
  async function lane(): Promise<void> {
    while (next < count && failures.length === 0) await work(next++).catch((error: unknown) => failures.push(error))
  }
  await Promise.all(Array.from({ length: Math.min(width, count) }, lane))
  if (failures.length > 0) throw failures[0]
}

/** What `work` gives for each item, in order, worked out as by {@link inParallel}. */
export async function mapInParallel<Item, Value>(
  items: readonly Item[],
  width: number,
  work: (item: Item) => Promise<Value>,
): Promise<Value[]> {
  const values = new Array<Value>(items.length)
  await inParallel(items.length, width, async (index) => {
    values[index] = await work(items[index] as Item)
  })
  return values
}
