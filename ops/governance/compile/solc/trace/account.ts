// An annotation is only a comment. Here each access is tied to one, or else becomes a fault.
import type { StorageFault } from '../../storage/faults.js'
import type { Namespace, StoredType } from '../../storage/layout.js'
import { shapeOf } from '../../storage/shape.js'
import { locationAt, slotOf } from '../../storage/slot.js'
import { type AstNode, locationOf } from '../ast.js'
import type { Access, Site, Trace } from './frame.js'
import { isPointer } from './values.js'

/** What an access adds to a contract's storage facts. */
export interface Entry {
  fault?: StorageFault
  /** Data that has no annotation to go by, and whose layout is kept all the same. */
  namespace?: Namespace
}

/** No one counts this far, so a slot above it came from a hash. */
const HASHED = 2n ** 64n

function nameOf({ program }: Trace, { within }: Site): string {
  const owner =
    program.lookup(within.scope) ?? program.fileOf(within).ast.nodes?.find((one) => one.nodes?.includes(within))
  return [owner?.name, within.name || within.kind].filter(Boolean).join('.')
}

function unaccounted(trace: Trace, access: Access, deed: string): StorageFault {
  const { placeOf } = trace.program
  const site = access.from ?? access
  const vouch = nameOf(trace, site)
  const through = access.from ? `, through ${nameOf(trace, access)} (${placeOf(access.node)}),` : ''
  return { kind: 'unaccounted', message: `${placeOf(site.node)}: ${vouch}${through} ${deed}`, vouch }
}

function namespaceOf({ program }: Trace, { node, target }: Access, location: string): Namespace {
  const type: StoredType = target?.type ?? 'bytes32'
  const root =
    typeof type === 'object' && 'struct' in type ? type : { struct: location, fields: [{ name: 'value', type }] }
  return { location, source: program.fileOf(target?.struct ?? node).name, root }
}

function unannotated({ program }: Trace, struct: AstNode, location: string): StorageFault {
  const { name } = program.fileOf(struct)
  const before = program.textBefore(struct)
  // An annotation with nothing but comments between it and the struct.
  const at = before.lastIndexOf('@custom:storage-location')
  const isAbove = at >= 0 && !/[;{}]\s*$/m.test(before.slice(at).replace(/^\s*(\/\/|\/?\*).*/gm, ''))
  const opening = [...before.slice(0, at).matchAll(/\/\/.*|\/\*+/g)].at(-1)?.[0] ?? ''
  const message =
    isAbove && !/^(\/\/\/|\/\*\*)/.test(opening)
      ? `${name}, line ${before.slice(0, at).split('\n').length}: the annotation of ${struct.canonicalName} is in a plain comment. Start it with /// or /**.`
      : `${struct.canonicalName} in ${name} is placed at a fixed slot, and has no annotation. Write /// @custom:storage-location ${location} right above it (${program.placeOf(struct)}).`
  return { kind: 'unannotated', message }
}

function wrongSlot({ program }: Trace, { node }: Access, struct: AstNode, used: string): StorageFault {
  const annotated = locationOf(struct) ?? ''
  const start = `${struct.canonicalName} is annotated ${annotated}`
  const message =
    slotOf(annotated) === undefined
      ? `${start}, a formula that is not known. The code places it at ${used} (${program.placeOf(node)}), so write that.`
      : `${start}, but the code places it at another slot, that of ${used} (${program.placeOf(node)}). If data is stored there already, correct the annotation, and otherwise the code.`
  return { kind: 'wrong-slot', message }
}

function atFixedSlot(trace: Trace, access: Access, slot: bigint): Entry {
  const { fileOf } = trace.program
  const struct = access.target?.struct
  const annotated = struct && locationOf(struct)
  if (annotated && slotOf(annotated) === slot) return {}
  const location = locationAt(slot, trace.ids)
  if (struct && !fileOf(struct).isInstalled) {
    return { fault: annotated ? wrongSlot(trace, access, struct, location) : unannotated(trace, struct, location) }
  }
  // A package cannot be annotated, so what it keeps at a slot of its own choosing is recorded as it is found.
  const namespace = namespaceOf(trace, access, location)
  if (fileOf(access.node).isInstalled && slot > HASHED && trace.installedConstants.has(slot)) return { namespace }
  const deed = `uses ${location}, where it has no annotated struct. Keep that data in one.`
  return { fault: unaccounted(trace, access, deed), ...(access.target && { namespace }) }
}

/** Accounts for an access. Whatever is not known to be sound is a fault. */
export function accountFor(trace: Trace, access: Access): Entry {
  const { kind, slot, target } = access
  const refuse = (deed: string): Entry => ({ fault: unaccounted(trace, access, deed) })
  if (kind === 'caller') return {}
  if (kind === 'delegatecall') {
    return refuse("makes a delegatecall. That code can write any slot, and name any account as a season's caller.")
  }
  if (kind === 'transient') {
    const isApart = typeof slot === 'bigint' && slot > HASHED
    return isApart
      ? {}
      : refuse('uses transient storage that another facet may share. Use a constant hash as its slot.')
  }
  if (typeof slot === 'bigint') return atFixedSlot(trace, access, slot)
  if (!target) return isPointer(slot) ? {} : refuse('reads or writes a slot that cannot be worked out.')
  if (isPointer(slot) && shapeOf(slot.to) === shapeOf(target.type)) return {}

  const name = target.struct?.canonicalName
  const where = isPointer(slot) ? 'on data of another type' : 'at a slot that cannot be worked out'
  // Wherever it lies, its fields must not move.
  const location = `vouched:${name ?? nameOf(trace, access)}`
  return {
    ...refuse(`places ${name ?? 'a storage pointer'} ${where}.`),
    namespace: namespaceOf(trace, access, location),
  }
}
