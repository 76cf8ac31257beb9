import type { Context as Call } from 'hono'
import type { Address } from 'viem'
import type { NamedPage, Page } from '../../sdk/server/types.js'
import { HttpProblem } from '../http/problem.js'
import type { Services } from '../services.js'

const MAX_NAMED_PAGE = 100

/** The page, with the ENS names of its accounts if they were asked for. */
export async function withNames<Item>(
  { ens, charge }: Services,
  c: Call,
  asked: { names: boolean; limit: number },
  page: Page<Item>,
  accountsOf: (item: Item) => (Address | null)[],
): Promise<NamedPage<Item>> {
  if (!asked.names) return page
  if (!ens.enabled)
    throw new HttpProblem(400, 'ens-off', "ENS is not set up. The server's operator can set STOA_ENS_RPC_URL.")
  if (asked.limit > MAX_NAMED_PAGE)
    throw new HttpProblem(400, 'invalid-request', `limit: must be at most ${MAX_NAMED_PAGE} with names.`)
  const accounts = [...new Set(page.items.flatMap(accountsOf))].filter((account) => account !== null)
  charge(c, accounts.length)
  const found = await Promise.all(accounts.map(ens.nameOf))
  return {
    ...page,
    names: Object.fromEntries(accounts.flatMap((account, index) => (found[index] ? [[account, found[index]]] : []))),
  }
}
