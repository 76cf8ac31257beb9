import type { Hex } from 'viem'
import { distinct } from '../../storage/faults.js'
import type { StorageFacts } from '../../storage/layout.js'
import { slotOf } from '../../storage/slot.js'
import type { AstNode } from '../ast.js'
import type { Program } from '../program.js'
import { accountFor } from './account.js'
import { followFunction } from './follow.js'
import type { Access, Trace } from './frame.js'
import { entriesOf } from './inheritance.js'

/** What a contract's code does, besides what its annotations say. */
export interface Traced extends StorageFacts {
  /** The functions that go by `msg.sender`, and never look at what the diamond knows of seasons. */
  blindToSeasons: Hex[]
}

function isBlind(accesses: readonly Access[]): boolean {
  const seasons = slotOf('erc8042:stoa.seasons')
  return accesses.some(({ kind }) => kind === 'caller') && !accesses.some(({ slot }) => slot === seasons)
}

/** Follows every function of a contract, and accounts for all the storage that they can reach. */
export function traceContract(program: Program, contract: AstNode): Traced {
  const trace: Trace = {
    program,
    contract,
    ids: new Set(),
    installedConstants: new Set(),
    outcomes: new Map(),
    active: new Set(),
    reached: new Set(),
  }
  const entries = entriesOf(trace).map((entry) => ({ entry, ...followFunction(trace, entry) }))
  // What the contract itself declares is checked before anything calls it.
  const unused = (contract.nodes ?? []).flatMap((one) =>
    one.kind === 'function' && !trace.reached.has(one) ? followFunction(trace, one) : [],
  )
  const accesses = new Set([...entries, ...unused].flatMap((outcome) => outcome.accesses))
  const accounts = [...accesses].map((access) => accountFor(trace, access))
  const namespaces = accounts.flatMap(({ namespace }) => namespace ?? [])
  return {
    namespaces: [...new Map(namespaces.map((one) => [JSON.stringify(one), one])).values()],
    faults: distinct(accounts.flatMap(({ fault }) => fault ?? [])),
    blindToSeasons: entries.flatMap(({ entry, accesses }): Hex[] =>
      entry.functionSelector && isBlind(accesses) ? [`0x${entry.functionSelector}`] : [],
    ),
  }
}
