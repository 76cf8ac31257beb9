import { createConfig, factory } from 'ponder'
import { type Abi, getAbiItem, type Transport } from 'viem'
import {
  bridgeModuleAbi,
  diamondAbi,
  erc721SeasonAbi,
  onchainModuleAbi,
  salesModuleAbi,
  seasonAbi,
} from '../../../sdk/generated/abi.js'
import type { Job } from '../job.js'

/** Ponder's settings. It infers each handler's types from them, so the return type is left to be inferred too. */
export function ponderConfig({ chainId, local, diamond, fromBlock, database }: Job, rpc: Transport) {
  const source = { chain: 'chain', startBlock: fromBlock } as const
  const created = getAbiItem({ abi: diamondAbi, name: 'SeasonCreated' })
  const seasons = <Events extends Abi>(abi: Events) => ({
    ...source,
    abi,
    address: factory({ address: diamond, event: created, parameter: 'season' }),
  })
  return createConfig({
    database: database.kind === 'postgres' ? { ...database, poolConfig: { max: 14 } } : database,
    // The transport splits a range of logs as the node needs.
    chains: { chain: { id: chainId, rpc, pollingInterval: local ? 200 : 1000, ethGetLogsBlockRange: 100_000 } },
    contracts: {
      Diamond: { ...source, abi: diamondAbi, address: diamond },
      // Whether or not the diamond has them yet, so that a cut needs no restart.
      Bridge: { ...source, abi: bridgeModuleAbi, address: diamond },
      Onchain: { ...source, abi: onchainModuleAbi, address: diamond },
      Sales: { ...source, abi: salesModuleAbi, address: diamond },
      // One entry for each handler. With two on one entry, Ponder forgets a season that it saw created, at a restart.
      Singles: seasons(seasonAbi),
      Batches: seasons(seasonAbi),
      Transfers: seasons(erc721SeasonAbi),
      Editions: seasons(erc721SeasonAbi),
    },
  })
}
