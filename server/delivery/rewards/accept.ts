import { inParallel } from '../../../sdk/in-parallel.js'
import { MAX_BULK_REWARDS, type Reward } from '../../../sdk/rewards/types.js'
import { accountOf } from '../../http/account.js'
import { HttpProblem, knownProblem } from '../../http/problem.js'
import type { Service } from '../service.js'
import { untilWon } from '../store/database.js'
import { type Application, decide } from './decide.js'
import { grouped } from './grouped.js'
import { readKnown, saveDecisions } from './ledger.js'
import type { ShownRow } from './row.js'
import type { ChooseTokens, Wanted } from './tokens.js'
import { toReward } from './view.js'

/** A request whose shape was checked, with its Idempotency-Key. */
export interface Request extends Wanted {
  key: string
  person: string
  account?: string | undefined
}

/** Answers each request, in order, once its reward is stored. A refusal is an answer too, and sinks no other. */
export type Accept = (requests: readonly Request[]) => Promise<(Reward | HttpProblem)[]>

const NAMES_AT_ONCE = 16

/** The tables' unique keys hold the limits across servers: whoever commits second reads again, and is refused. */
function acceptGroup(service: Service, group: Application[]): Promise<(ShownRow | HttpProblem)[]> {
  return untilWon(async () => {
    const decisions = decide(service, group, await readKnown(service.database, group))
    await saveDecisions(service.database, decisions)
    return decisions.answers
  })
}

export function createAccept(service: Service, choose: ChooseTokens): Accept {
  const { vault } = service
  const store = grouped(MAX_BULK_REWARDS, (group: Application[]) => acceptGroup(service, group))

  async function termsOf({ account, ...wanted }: Request, personHash: string): Promise<Application['terms']> {
    try {
      const address = account === undefined ? null : await accountOf(service, account, 'account')
      return { account: address, ...(await choose(wanted, personHash)) }
    } catch (error) {
      // Not thrown: a request that was accepted once gets its answer again, whatever has changed since.
      const problem = knownProblem(error)
      if (problem) return problem
      throw error
    }
  }

  async function toApplication(request: Request): Promise<Application> {
    const { key, person, account, ids, set, seasonId } = request
    const personHash = vault.hash('person', person)
    return {
      keyHash: vault.hash('key', key),
      requestHash: vault.hash('request', { person, account: account?.toLowerCase(), ids, set, seasonId }),
      person,
      personHash,
      terms: await termsOf(request, personHash),
    }
  }

  return async (requests) => {
    const applications: Application[] = []
    await inParallel(requests.length, NAMES_AT_ONCE, async (index) => {
      applications[index] = await toApplication(requests[index] as Request)
    })
    const answers = await Promise.all(applications.map(store))
    return answers.map((answer) => (answer instanceof HttpProblem ? answer : toReward(service, answer)))
  }
}
