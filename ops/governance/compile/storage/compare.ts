import { distinct, type StorageFault } from './faults.js'
import { type Enum, recursionTo, type StoredType, type Struct } from './layout.js'

/** How two versions of a struct are compared. */
export interface CompareOptions {
  /** New names, by the old name with its owner: `{ 'Season.frozen': 'locked' }`. */
  renamed?: Readonly<Record<string, string>>
  /** Goes by position and type alone. */
  ignoreNames?: boolean
  /** Lets the newer version stop short of the older one's end. */
  allowShorter?: boolean
}

/** How a newer struct differs from an older one. */
export interface Comparison {
  faults: StorageFault[]
  /** Fields and enum members that were safely added at an end: `Season.note`. */
  appended: string[]
}

type Context = CompareOptions & Comparison

/** Where new data can go, which is never in a struct that a field embeds. */
function adviceFor(holder: string | undefined, otherwise: string): string {
  if (holder === undefined) return otherwise
  return `The struct is embedded in ${holder}, so its size is fixed. Put the new data in a mapping or a namespace of its own.`
}

/** The field, at any depth of a struct, that embeds the struct itself, as an array of children does. */
function embedderWithin({ struct, fields }: Struct, levels = 0): string | undefined {
  const find = (type: StoredType, field: string | undefined, name: string): string | undefined => {
    if (typeof type === 'string') return type === recursionTo(levels) ? field : undefined
    if ('key' in type) return find(type.value, undefined, name)
    if ('element' in type) return find(type.element, name, name)
    return 'struct' in type ? embedderWithin(type, levels + 1) : undefined
  }
  return fields.map(({ name, type }) => find(type, `${struct}.${name}`, `${struct}.${name}`)).find(Boolean)
}

function describe(type: StoredType): string {
  if (typeof type === 'string') return type
  if ('key' in type) return `mapping(${describe(type.key)} => ${describe(type.value)})`
  if ('element' in type) return `${describe(type.element)}[${type.length ?? ''}]`
  return 'enum' in type ? type.enum : type.struct
}

/** Why position `index` of a struct or enum no longer holds what it held. */
function misplaced(owner: string, before: string[], after: string[], index: number, holder?: string): StorageFault {
  const [was = '', now] = [before[index], after[index]]
  const isNew = now !== undefined && !before.includes(now)
  if (after.includes(was)) {
    return isNew
      ? {
          kind: 'inserted',
          message: `${owner}.${now} was inserted before ${was}. ${adviceFor(holder, 'Add it at the end instead.')}`,
        }
      : { kind: 'reordered', message: `${owner} was reordered: ${now} stands where ${was} was. Restore the order.` }
  }
  if (!isNew) return { kind: 'removed', message: `${owner}.${was} was removed. Keep it, even if nothing uses it.` }
  const declaration = `"storage": { "renamed": { "${owner}.${was}": "${now}" } }`
  return {
    kind: 'renamed',
    message: `${owner}.${now} stands where ${was} was. If it is the same data under a new name, say so in diamond.json: ${declaration}.`,
  }
}

/** Checks the names of fields or members, and returns how many kept their place. Past a fault, nothing is in place. */
function compareNames(owner: string, before: string[], after: string[], context: Context, holder?: string): number {
  for (const [index, was] of before.entries()) {
    const now = after[index]
    if (now === undefined && context.allowShorter) return index
    if (now !== undefined && (context.ignoreNames || now === was || now === context.renamed?.[`${owner}.${was}`]))
      continue
    context.faults.push(misplaced(owner, before, after, index, holder))
    return index
  }
  return before.length
}

function compareEnums(before: Enum, after: Enum, context: Context): void {
  const kept = compareNames(before.enum, before.members, after.members, context)
  if (kept < before.members.length) return
  context.appended.push(...after.members.slice(kept).map((member) => `${after.enum}.${member}`))
}

/** @param embedder The field that embeds this struct, if one does. Its size is then fixed. */
function compareFields(before: Struct, after: Struct, embedder: string | undefined, context: Context): void {
  const holder = embedder ?? embedderWithin(before)
  const names = ({ fields }: Struct): string[] => fields.map(({ name }) => name)
  const inPlace = holder === undefined ? context : { ...context, allowShorter: false }
  const kept = compareNames(before.struct, names(before), names(after), inPlace, holder)
  for (const [index, { name, type }] of after.fields.slice(0, kept).entries()) {
    compareTypes(before.fields[index]?.type ?? type, type, { name: `${after.struct}.${name}`, holder }, true, context)
  }

  const added = kept < before.fields.length ? [] : names(after).slice(kept)
  if (holder === undefined) context.appended.push(...added.map((name) => `${after.struct}.${name}`))
  else if (added.length > 0) {
    const message = `${after.struct} gained ${added.join(', ')}, but it is embedded in ${holder}, so its size is fixed. Put the new data in a mapping or a namespace of its own.`
    context.faults.push({ kind: 'grown', message })
  }
}

function compareTypes(
  before: StoredType,
  after: StoredType,
  field: { name: string; holder: string | undefined },
  embedded: boolean,
  context: Context,
): void {
  // Layouts from 1.0.0 do not say how far out a recursion leads.
  if (before === after || (before === 'recursive' && describe(after).startsWith('recursive^'))) return
  if (typeof before !== 'string' && typeof after !== 'string') {
    if ('struct' in before && 'struct' in after) {
      compareFields(before, after, embedded ? field.name : undefined, context)
      return
    }
    if ('enum' in before && 'enum' in after) {
      compareEnums(before, after, context)
      return
    }
    if ('key' in before && 'key' in after) {
      compareTypes(before.key, after.key, field, true, context)
      compareTypes(before.value, after.value, field, false, context)
      return
    }
    if ('element' in before && 'element' in after && before.length === after.length) {
      compareTypes(before.element, after.element, field, true, context)
      return
    }
  }
  const message = `${field.name} was retyped: ${describe(before)} became ${describe(after)}. Keep the type. ${adviceFor(field.holder, 'Append a new field instead.')}`
  context.faults.push({ kind: 'retyped', message })
}

/** Whether code with the struct `after` reads what code with `before` wrote at the same location. */
export function compareStructs(before: Struct, after: Struct, options: CompareOptions = {}): Comparison {
  const context: Context = { ...options, faults: [], appended: [] }
  compareFields(before, after, undefined, context)
  return { faults: distinct(context.faults), appended: [...new Set(context.appended)] }
}
