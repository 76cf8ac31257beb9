/** Part of a list. */
export interface Page<Item> {
  items: Item[]
  /** The `cursor` of the next page, or null on the last. */
  next: string | null
}
