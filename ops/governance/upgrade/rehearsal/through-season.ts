// A facet that knows nothing of seasons takes one for its caller, and anyone can call through a season.
import type { Address } from 'viem'
import { grantRole, transferOwnership } from '../../../../sdk/access/govern.js'
import { readDiamond } from '../../../../sdk/chain/read.js'
import type { Call } from '../../../../sdk/chain/write.js'
import type { Fork } from '../../../chain/fork.js'
import { type Route, referenceTo } from '../../cut/routes.js'
import { storedOwner } from '../actor.js'
import { andUndo } from './owner-powers.js'
import { sampleCalldata } from './sample-calldata.js'
import type { Change } from './state.js'
import { refusalOf, STRANGER } from './strangers.js'

/** What the trial through a season found. */
export interface SeasonTrial {
  tried: number
  changes: Change[]
}

/** The routes that a stranger can call through a season, with some plausible arguments. */
async function callable(fork: Fork, season: Address, routes: readonly Route[]): Promise<Route[]> {
  const goesThrough = async (route: Route): Promise<boolean> => {
    for (const number of [0, 1]) {
      const data = sampleCalldata(route, { number, address: STRANGER })
      if (!(await refusalOf(fork, STRANGER, { to: season, data }))) return true
    }
    return false
  }
  const answers = await Promise.all(routes.map(goesThrough))
  return routes.filter((_, index) => answers[index])
}

/**
 * Has the owner offer each right to a season, as by mistake, and then tries what a stranger gains by it. Our own
 * facets refuse the offer. The fork keeps nothing.
 */
export async function tryThroughSeason(fork: Fork, owner: Address, blind: readonly Route[]): Promise<SeasonTrial> {
  const { client, diamond } = fork
  const [seasonId, season] = await readDiamond(client, fork, 'currentSeason', [])
  if (seasonId === 0n || blind.length === 0) return { tried: 0, changes: [] }
  const gifts: Record<string, Call> = {
    'is offered ownership': transferOwnership.call({ diamond, newOwner: season }),
    'is made an operator': grantRole.call({ diamond, role: 'operator', account: season }),
    'is made a guardian': grantRole.call({ diamond, role: 'guardian', account: season }),
  }
  const open = await callable(fork, season, blind)
  const closed = blind.filter((route) => !open.includes(route))
  const changes: Change[] = []
  for (const [gift, call] of Object.entries(gifts)) {
    if (await refusalOf(fork, owner, call)) continue
    const gained = await andUndo(fork, async () => {
      await fork.send(owner, call)
      // A transfer in one step loses the diamond to any wrong address, a season or not.
      return (await storedOwner(fork)) === owner ? callable(fork, season, closed) : []
    })
    for (const route of gained) {
      changes.push({
        name: 'season-rights',
        detail: `once a season ${gift}, a stranger can call ${referenceTo(route)} through it`,
      })
    }
  }
  return { tried: blind.length, changes }
}
