// Loads solc's WebAssembly build so that it compiles in under half the time. Its output is the same.
import { createRequire } from 'node:module'
import { setFlagsFromString } from 'node:v8'

/** The compiler, over standard JSON. */
export interface Solc {
  version(): string
  compile(input: string, callbacks?: { import(name: string): { contents: string } | { error: string } }): string
}

interface Table {
  get(index: number): unknown
  set(index: number, value: unknown): void
}

/** Each C++ call that may throw leaves for JavaScript, which looks the callee up in a table. That look-up is slow. */
function rememberEntries(table: Table, { get, set }: Table): void {
  const entries = new Array<unknown>((table as Table & { length: number }).length)
  table.get = (index) => {
    entries[index] ??= get.call(table, index)
    return entries[index]
  }
  table.set = (index, value) => {
    entries[index] = undefined
    set.call(table, index, value)
  }
}

/** The compiler that package.json pins. */
export function loadSolc(): Solc {
  // Node 20's V8 spends longer optimising solc's thousands of functions than running them. Its flags change by version.
  if (process.versions.v8.startsWith('11.')) {
    setFlagsFromString('--wasm-tiering-budget=1000000000')
    setFlagsFromString('--no-wasm-generic-wrapper')
  }
  // solc keeps its table to itself, but reads it while it loads.
  const tables: Table = Reflect.get(globalThis, 'WebAssembly').Table.prototype
  const plain: Table = { get: tables.get, set: tables.set }
  tables.get = function (index) {
    rememberEntries(this, plain)
    return this.get(index)
  }
  try {
    return createRequire(import.meta.url)('solc')
  } finally {
    tables.get = plain.get
  }
}
