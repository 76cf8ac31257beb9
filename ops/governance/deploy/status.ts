import type { Address } from 'viem'
import { getRoleHolders, getStatus } from '../../../sdk/access/get-access.js'
import { pinBlock, readDiamond } from '../../../sdk/chain/read.js'
import { StoaError } from '../../../sdk/errors.js'
import { quoteInFull } from '../../../sdk/format.js'
import { type AccountKind, describeAccount, identifyAccount } from '../../../sdk/governance/identify-account.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import { recordPath } from '../../chain/record.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { type Result, table, warn } from '../../cli/output.js'
import { parseCount } from '../../input/flag-values.js'
import { type KnownCode, readRecordedCode } from '../compile/known-code.js'
import { unlessMissing } from '../cut/live.js'
import { modulesIn } from '../cut/modules.js'
import { createRecord, refreshRecord } from '../cut/refresh-record.js'

/** Options of {@link showStatus}. */
export interface StatusOptions extends ChainOptions {
  /** Makes the diamond the folder's record. */
  save?: boolean | undefined
  /** Where `save` starts to search for its creation. */
  fromBlock?: string | undefined
}

function accountCell(address: Address, account: AccountKind): string {
  return `${address}, ${describeAccount(account)}`
}

/** A record that cannot be read costs the names of a team's own modules, and no more. */
function recordedCode(connection: DiamondConnection): KnownCode {
  try {
    return readRecordedCode(connection)
  } catch (error) {
    if (!(error instanceof StoaError)) throw error
    warn(`Only this package's modules can be named. ${error.message}`)
    return new Map()
  }
}

/** Who controls a diamond and where its seasons stand, all as of one block. */
async function statusOf(connection: DiamondConnection): Promise<Result> {
  const { client, chainId, local, diamond, fromBlock } = connection
  const at = { diamond, fromBlock, blockNumber: await pinBlock(client, {}) }
  const [status, roles, current, facets] = await Promise.all([
    getStatus(client, at),
    getRoleHolders(client, at),
    getCurrentSeason(client, at),
    unlessMissing(readDiamond(client, at, 'facets', [])),
  ])
  const selectors = facets && new Set(facets.flatMap(({ functionSelectors }) => functionSelectors))
  const modules = selectors && modulesIn(selectors, recordedCode(connection)).map(({ name }) => name)
  const { owner, pendingOwner, paused, seasonCount, cutCount } = status
  const ownerAccount = await identifyAccount(client, { address: owner })
  const pending = pendingOwner && accountCell(pendingOwner, await identifyAccount(client, { address: pendingOwner }))

  const rows = [
    ['Diamond', `${diamond} on chain ${chainId}${local ? ' (local)' : ''}`],
    ['Owner', accountCell(owner, ownerAccount)],
    ['Pending owner', pending ?? 'none'],
    ...(roles.length === 0
      ? [['Roles', 'none granted']]
      : roles.map(({ role, account }, index) => [index === 0 ? 'Roles' : '', `${account}, ${role}`])),
    ['Paused', paused ? 'YES: no token can be minted, moved or burned' : 'no'],
    ['Cuts', String(cutCount)],
    ['Modules', modules ? modules.join(', ') || 'none' : 'not known: the diamond has lost facets()'],
    ['Seasons', String(seasonCount)],
    [
      'Current season',
      current
        ? `${current.id}, ${quoteInFull(current.name)} at ${current.address}, ${current.rule} rule${current.closed ? ', closed' : ''}`
        : 'none',
    ],
  ]
  return {
    json: {
      chainId,
      local,
      diamond,
      ...status,
      pendingOwner: pendingOwner ?? null,
      ownerAccount,
      roles,
      modules: modules ?? null,
      currentSeason: current ?? null,
    },
    text: table(rows),
  }
}

/** Reports on a diamond, and refreshes or writes its record. */
export async function showStatus(options: StatusOptions): Promise<Result> {
  if (options.fromBlock !== undefined && !options.save) throw new StoaError('--from-block goes with --save.')
  const asked = options.fromBlock === undefined ? undefined : BigInt(parseCount(options.fromBlock, '--from-block'))
  const connection = await openDiamond(options)
  if (options.save) {
    const record =
      (await refreshRecord(connection)) ??
      (await createRecord(connection, connection.diamond, asked ?? connection.fromBlock))
    connection.say(`Recorded in ${recordPath(connection)}.`)
    return statusOf({ ...connection, fromBlock: BigInt(record.blockNumber) })
  }
  if (connection.record) {
    await refreshRecord(connection).catch((error: Error) => warn(`The record was not refreshed. ${error.message}`))
  }
  return statusOf(connection)
}
