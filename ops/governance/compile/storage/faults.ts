import { StoaError } from '../../../../sdk/errors.js'
import { formatCount } from '../../../../sdk/format.js'

/** A way in which code could misread or overwrite what a diamond has stored. */
export interface StorageFault {
  kind:
    | 'reordered'
    | 'retyped'
    | 'removed'
    | 'inserted'
    | 'renamed'
    | 'grown'
    | 'namespace-gone'
    | 'namespace-duplicated'
    | 'wrong-slot'
    | 'unannotated'
    | 'ordinary-storage'
  message: string
}

/** The fault of a contract that has state variables, if it has any. */
export function ordinaryStorageFaults(contract: string, variables: readonly string[]): StorageFault[] {
  if (variables.length === 0) return []
  const message = `${contract} has ordinary storage (${variables.join(', ')}), whose slots any other such facet would share. Move it into an annotated struct.`
  return [{ kind: 'ordinary-storage', message }]
}

/** The faults, each once. */
export function distinct(faults: readonly StorageFault[]): StorageFault[] {
  return [...new Map(faults.map((fault) => [fault.message, fault])).values()]
}

/** Throws if there is a fault. */
export function refuseFaults(faults: readonly StorageFault[]): void {
  const lines = distinct(faults).map(({ kind, message }) => `\n  [${kind}] ${message}`)
  if (lines.length === 0) return
  throw new StoaError(`The storage check found ${formatCount(lines.length, 'fault')}:${lines.join('')}`)
}
