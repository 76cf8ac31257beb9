import { formatCount } from '../../../sdk/format.js'
import { getHolders } from '../../../sdk/tokens/get-holders.js'
import { tokenIdOf } from '../../../sdk/tokens/token-id.js'
import { openDiamond } from '../../chain/diamond.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table } from '../../cli/output.js'
import type { ServerFlag } from '../../cli/server-options.js'
import { assertReplaceable, replaceFile } from '../../files/replace-file.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { holdersFromServer } from './from-server.js'
import { withExactId } from './token-ids.js'

/** `stoa season holders` */
export async function listHolders(
  which: string | undefined,
  options: ChainOptions & ServerFlag & { out?: string },
): Promise<Result> {
  if (options.out !== undefined) assertReplaceable(options.out, 'a list of holders', /^account,id,balance(,artwork)?\n/)
  const connection = await openDiamond(options)
  const season = await findSeason(connection, which)
  const holders = options.server
    ? await holdersFromServer(connection, options.server, season)
    : await getHolders(connection.client, { season: season.address, fromBlock: connection.fromBlock })
  const accounts = new Set(holders.map(({ account }) => account)).size
  const supply = holders.reduce((sum, { balance }) => sum + balance, 0)
  const json = { id: season.id, address: season.address, accounts, supply, holders: holders.map(withExactId) }
  const total = `${formatCount(supply, 'token')} of ${seasonLabel(season)}, held by ${formatCount(accounts, 'account')}.`
  const rows = [
    ['account', 'id', 'balance', 'artwork'],
    ...holders.map((held) => [held.account, tokenIdOf(held), String(held.balance), String(held.originalId)]),
  ].map((row) => (season.kind === 'ERC721Editions' ? row : row.slice(0, -1)))
  if (options.out === undefined) return { json, text: holders.length > 0 ? `${table(rows)}\n${total}` : total }

  replaceFile(options.out, rows.map((row) => `${row.join(',')}\n`).join(''))
  return { json, text: `${total}\nWritten to ${options.out}.` }
}
