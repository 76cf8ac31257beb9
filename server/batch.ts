/** Gathers the keys that are asked for in one turn of the event loop, and loads them together. */
export function batched<Key, Value>(load: (keys: Key[]) => Promise<Value[]>): (key: Key) => Promise<Value> {
  let open: { keys: Key[]; values: Promise<Value[]> } | undefined
  return async (key) => {
    if (!open) {
      const keys: Key[] = []
      const values = new Promise(setImmediate).then(() => {
        open = undefined
        return load(keys)
      })
      open = { keys, values }
    }
    const index = open.keys.push(key) - 1
    return (await open.values)[index] as Value
  }
}
