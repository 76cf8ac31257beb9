// Everything that an init writes, whether or not a function would show it.
import { type Address, getAddress, type Hex, keccak256, numberToHex } from 'viem'
import type { Call } from '../../../../sdk/chain/write.js'
import { formatCount } from '../../../../sdk/format.js'
import type { Fork } from '../../../chain/fork.js'
import type { KnownCode } from '../../compile/known-code.js'
import { namespaceId } from '../../compile/storage/layout.js'
import { slotOf } from '../../compile/storage/slot.js'
import type { Change } from './state.js'
import { changedContracts, changedSlots, stateDiff } from './state-diff.js'

/** No struct or array reaches further than this from where it starts, and no two hashes lie this close. */
const REACH = 2n ** 64n

/**
 * Runs inside Anvil. From the call of an init until it returns, it notes each slot written and each input hashed.
 * The optimizer hashes constant keys beforehand, and leaves the last of them in the first two words of memory.
 */
const tracer = (inits: readonly Address[]): string => `{
  depth: 0, slots: {}, hashed: {},
  enter(frame) { if (this.depth > 0 || '${inits.join().toLowerCase()}'.includes(toHex(frame.getTo()))) this.depth++ },
  exit() { if (this.depth > 0) this.depth-- },
  note(log, start, size) {
    if (size >= 32 && start + size <= log.memory.length()) this.hashed[toHex(log.memory.slice(start, start + size))] = 1
  },
  step(log) {
    if (this.depth === 0) return
    const op = log.op.toString()
    if (op === 'KECCAK256') this.note(log, Number(log.stack.peek(0)), Number(log.stack.peek(1)))
    if (op !== 'SSTORE') return
    this.slots[log.stack.peek(0).toString()] = 1
    this.note(log, 0, 32)
    this.note(log, 0, 64)
  },
  fault() {},
  result() { return { slots: Object.keys(this.slots), hashed: Object.keys(this.hashed) } }
}`

/** Follows a slot back, through the mappings and arrays that hold it, to a namespace's id or else to a bare slot. */
function ownerOf(slot: bigint, starts: ReadonlyMap<bigint, string | bigint>): string {
  const found = starts.get(slot) ?? [...starts].find(([start]) => slot >= start && slot - start < REACH)?.[1]
  if (typeof found === 'bigint') return ownerOf(found, starts)
  return found ?? numberToHex(slot)
}

/** Traces a cut, and names the namespaces that its inits write to, and the other contracts that they change. */
export async function initEffects(
  fork: Fork,
  { owner, call, inits, known }: { owner: Address; call: Call; inits: readonly Address[]; known: KnownCode },
): Promise<Change[]> {
  const diff = await stateDiff(fork, owner, call)
  const { slots, hashed } = await fork.trace<{ slots: string[]; hashed: Hex[] }>(owner, call, { tracer: tracer(inits) })
  const locations = [...known.values()].flatMap(({ layout }) => Object.keys(layout ?? {}))
  // The last word of what is hashed is the slot of the mapping or the array.
  const starts = new Map<bigint, string | bigint>([
    ...hashed.map((input) => [BigInt(keccak256(input)), BigInt(`0x${input.slice(-64)}`)] as const),
    ...locations.map((location) => [slotOf(location) ?? -REACH, namespaceId(location)] as const),
  ])
  const written = new Set(slots.map(BigInt))
  const owners = changedSlots(diff, fork.diamond)
    .filter((slot) => written.has(slot))
    .map((slot) => ownerOf(slot, starts))
  const others = changedContracts(diff).filter((account) => getAddress(account) !== fork.diamond)
  const writes = (count: number): string => `the init writes ${formatCount(count, 'slot')} there`
  return [
    ...[...new Set(owners)].map((id) => ({
      name: `storage:${id}`,
      detail: writes(owners.filter((one) => one === id).length),
    })),
    ...others.map((account) => ({
      name: `contract:${getAddress(account)}`,
      detail: writes(changedSlots(diff, account).length),
    })),
  ]
}
