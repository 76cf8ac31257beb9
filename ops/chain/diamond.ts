import { existsSync, readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { type Address, getAbiItem, toFunctionSelector, zeroAddress } from 'viem'
import { ContractError, explained } from '../../sdk/chain/contract-error.js'
import { readDiamond } from '../../sdk/chain/read.js'
import { RpcFault } from '../../sdk/chain/rpc/fault.js'
import { StoaError } from '../../sdk/errors.js'
import { diamondAbi } from '../../sdk/generated/abi.js'
import type { ChainOptions } from '../cli/chain-options.js'
import { parseAddress } from '../input/flag-values.js'
import { type Connection, connect } from './connect.js'
import { type DeploymentRecord, readRecord, recordPath } from './record.js'

/** A Stoa diamond on a chain that answered. It serves as the options of the SDK's reads. */
export interface DiamondConnection extends Connection {
  diamond: Address
  /** Where to start reading its logs: its first block, or 0 without a record. */
  fromBlock: bigint
  /** Absent if `--diamond` names one that this folder's record does not. */
  record: DeploymentRecord | undefined
}

/** Any one of them will do, so that a diamond that lost a function can still be opened and mended. */
const STOA_FUNCTIONS = ['createSeason', 'seasonCount', 'holdingsOf'] as const
const ERC1167_PREFIX = '0x363d3d373d3d3d363d73'

function noRecord(connection: Connection): StoaError {
  const folder = dirname(recordPath(connection))
  const chains = existsSync(folder) ? readdirSync(folder).flatMap((file) => /^(\d+)\.json$/.exec(file)?.[1] ?? []) : []
  const others =
    chains.length > 0
      ? `There is one for chain ${chains.join(', ')}: check --rpc-url.`
      : 'Work in the folder that holds deployments/.'
  const hint = existsSync(recordPath(connection, 'pending'))
    ? 'A deployment has begun in this folder. Run `stoa deploy` to finish it.'
    : `${others} Otherwise run \`stoa deploy\`, or name a diamond with --diamond.`
  return new StoaError(`There is no record of a diamond on chain ${connection.chainId}: ${recordPath(connection)}.`, {
    hint,
  })
}

/** The error for a record whose diamond the chain does not have. */
export function deadRecord(connection: Connection, { diamond }: DeploymentRecord): StoaError {
  const fact = `${recordPath(connection)} names the diamond ${diamond}, and this chain has no contract there`
  return connection.local
    ? new StoaError(`${fact}: the local chain was reset since.`, { hint: 'Run `stoa deploy` for a new one.' })
    : new StoaError(`${fact}.`, {
        hint: 'Check that the RPC is in sync, and that the record was not made on a fork. `stoa deploy --force` makes a new diamond.',
      })
}

async function routesStoa({ client }: Connection, diamond: Address): Promise<boolean> {
  const ours = STOA_FUNCTIONS.map((name) => toFunctionSelector(getAbiItem({ abi: diamondAbi, name })))
  try {
    for (const selector of ours) {
      if ((await readDiamond(client, { diamond }, 'facetAddress', [selector])) !== zeroAddress) return true
    }
    return false
  } catch (error) {
    if (error instanceof RpcFault) throw error
    // Our own error, from a diamond that lost `facetAddress` itself.
    return error instanceof ContractError && error.errorName === 'FunctionNotFound'
  }
}

function recordOf(connection: Connection, diamond: Address): DeploymentRecord | undefined {
  try {
    return [readRecord(connection), readRecord(connection, diamond)].find((record) => record?.diamond === diamond)
  } catch {
    // `--diamond` is the way past a record that cannot be read.
    return undefined
  }
}

/** Finds the diamond that `--diamond` or else the record names, and checks that it is one. */
export async function findDiamond(connection: Connection, options: ChainOptions): Promise<DiamondConnection> {
  const named = options.diamond === undefined ? undefined : parseAddress(options.diamond, '--diamond')
  const record = named ? recordOf(connection, named) : readRecord(connection)
  const diamond = named ?? record?.diamond
  if (diamond === undefined) throw noRecord(connection)

  const code = await explained(connection.client.getCode({ address: diamond }))
  if (!code && record) throw deadRecord(connection, record)
  const notOurs = (why: string): StoaError =>
    new StoaError(`${diamond} is not a Stoa diamond on chain ${connection.chainId}: ${why}.`, {
      hint: 'Check --diamond and --rpc-url.',
    })
  if (!code) throw notOurs('there is no contract at that address')
  // A season passes unknown calls on, so it would answer as its diamond does.
  if (code.startsWith(ERC1167_PREFIX)) throw notOurs('it is a clone, as a season is')
  if (!(await routesStoa(connection, diamond))) throw notOurs('it is another kind of contract')
  return { ...connection, diamond, fromBlock: BigInt(record?.blockNumber ?? 0), record }
}

/** Where a command that only reads starts. */
export async function openDiamond(options: ChainOptions): Promise<DiamondConnection> {
  return findDiamond(await connect(options), options)
}
