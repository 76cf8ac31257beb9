import { existsSync } from 'node:fs'
import { dirname } from 'node:path'
import { pinBlock, readDiamond } from '../../../sdk/chain/read.js'
import { RpcFault } from '../../../sdk/chain/rpc/fault.js'
import { StoaError } from '../../../sdk/errors.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import { recordPath } from '../../chain/record.js'
import type { ChainOptions } from '../../cli/chain-options.js'
import { warn } from '../../cli/output.js'
import { readRecordedCode } from '../compile/known-code.js'
import type { ModuleMark } from '../compile/modules/manifest.js'
import { modulesIn } from '../cut/modules.js'

/** A diamond and its modules, as of one block. */
export interface LiveModules extends DiamondConnection {
  blockNumber: bigint
  modules: ModuleMark[]
}

/**
 * Asks the diamond that the flags or the folder's records name. diamond.json can be edited before there is one, so
 * it is only a warning if none is found, unless a flag named the diamond, or a chain that does not answer.
 */
export async function askDiamond(options: ChainOptions, folder: string): Promise<LiveModules | undefined> {
  const isNamed = options.diamond !== undefined
  if (!isNamed && !existsSync(dirname(recordPath({ cwd: folder, chainId: 0 })))) return undefined
  const connection = await openDiamond(options).catch((error: unknown) => {
    const isNamedChainDown = options.rpcUrl !== undefined && error instanceof RpcFault
    if (isNamed || isNamedChainDown || !(error instanceof StoaError)) throw error
    warn(`No diamond was asked which modules it has and uses. ${error.message}`)
  })
  if (!connection) return undefined
  const blockNumber = await pinBlock(connection.client, {})
  const facets = await readDiamond(connection.client, { ...connection, blockNumber }, 'facets', [])
  const selectors = new Set(facets.flatMap(({ functionSelectors }) => functionSelectors))
  return { ...connection, blockNumber, modules: modulesIn(selectors, readRecordedCode(connection)) }
}
