import { StoaError } from '../../../../sdk/errors.js'
import { formatCount } from '../../../../sdk/format.js'
import { placeOfEntry } from '../config.js'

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
    | 'unaccounted'
    | 'ordinary-storage'
  message: string
  /** The name under which diamond.json can vouch for it: a function, an artifact or an address. */
  vouch?: string
}

/** The fault of a contract that has state variables, if it has any. */
export function ordinaryStorageFaults(contract: string, variables: readonly string[], place?: string): StorageFault[] {
  if (variables.length === 0) return []
  const message = `${contract} has ordinary storage (${variables.join(', ')}), whose slots any other such facet would share. Move it into an annotated struct${place ? ` (${place})` : ''}.`
  return [{ kind: 'ordinary-storage', message }]
}

/** The fault of a facet or an init that reaches storage, and comes without its source. */
export function sourcelessFault(name: string, entry: string, folder: string): StorageFault {
  const message = `${placeOfEntry(entry, folder)}: ${entry} reaches storage, and comes without its source. List its source instead.`
  return { kind: 'unaccounted', message, vouch: name }
}

/** The faults that are not vouched for, by their own name or by that of their contract. */
export function unvouched(
  faults: readonly StorageFault[],
  vouched: Readonly<Record<string, string>> = {},
): StorageFault[] {
  const spelled = (name: string): string => (name.startsWith('0x') ? name.toLowerCase() : name)
  const names = Object.keys(vouched).map(spelled)
  return faults.filter(({ vouch = '' }) => !names.some((name) => `${spelled(vouch)}.`.startsWith(`${name}.`) && vouch))
}

/** The faults, each once. */
export function distinct(faults: readonly StorageFault[]): StorageFault[] {
  return [...new Map(faults.map((fault) => [fault.message, fault])).values()]
}

/** Throws if there is a fault. */
export function refuseFaults(faults: readonly StorageFault[]): void {
  const lines = distinct(faults).map(({ kind, message }) => `\n  [${kind}] ${message}`)
  if (lines.length === 0) return
  const entries = [...new Set(faults.flatMap(({ vouch }) => (vouch ? `"${vouch}": "<why it is right>"` : [])))]
  const hint = `If you have read that code and it is right, vouch for it in diamond.json: "storage": { "vouched": { ${entries.join(', ')} } }`
  throw new StoaError(`The storage check found ${formatCount(lines.length, 'fault')}:${lines.join('')}`, {
    hint: entries.length > 0 ? hint : undefined,
  })
}
