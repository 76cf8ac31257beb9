/** How much a {@link Memo} remembers. */
export interface MemoOptions {
  /** The most keys. Past it, the least recently used goes. */
  size: number
  /** Default: for ever. */
  lifeMs?: number
}

/** Remembers what was loaded. Callers who ask for one key at the same time share one load, and a failure is forgotten. */
export class Memo<Value> {
  readonly #entries = new Map<string, { value: Promise<Value>; expires: number }>()
  readonly #options: MemoOptions

  constructor(options: MemoOptions) {
    this.#options = options
  }

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const { size, lifeMs = Number.POSITIVE_INFINITY } = this.#options
    let entry = this.#entries.get(key)
    if (!entry || entry.expires <= Date.now()) {
      const fresh = { value: load(), expires: Date.now() + lifeMs }
      fresh.value.catch(() => this.#entries.get(key) === fresh && this.#entries.delete(key))
      entry = fresh
    }
    this.#entries.delete(key)
    this.#entries.set(key, entry)
    if (this.#entries.size > size) this.#entries.delete(this.#entries.keys().next().value as string)
    return entry.value
  }
}
