import type { Hex } from 'viem'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { pinBlock, readDiamond } from '../../../sdk/chain/read.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import type { KnownCode } from '../compile/known-code.js'
import { identify, type PastCut, readHistory, routeTo } from './history.js'
import type { Routes } from './routes.js'

/** A diamond's routing, as of one block. */
export interface Live {
  blockNumber: bigint
  cutCount: number
  routes: Routes
  /** Scans the logs, the first time that it is called. */
  history: () => Promise<PastCut[]>
  initHasRun: (codeHash: Hex) => Promise<boolean>
}

/** What a read gives, or nothing if the diamond has lost that function. */
export async function unlessMissing<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read
  } catch (error) {
    if (error instanceof ContractError && error.errorName === 'FunctionNotFound') return undefined
    throw error
  }
}

/** Reads the diamond. Where it has lost a function that would tell, its events do. */
export async function readLive(connection: DiamondConnection, known: KnownCode): Promise<Live> {
  const { client } = connection
  const at = { ...connection, blockNumber: await pinBlock(client, {}) }
  let cuts: Promise<PastCut[]> | undefined
  const history = (): Promise<PastCut[]> => {
    cuts ??= readHistory(at, known)
    return cuts
  }

  const [facets, cutCount] = await Promise.all([
    unlessMissing(readDiamond(client, at, 'facets', [])),
    unlessMissing(readDiamond(client, at, 'cutCount', [])),
  ])
  const groups = await Promise.all(
    (facets ?? []).map(async ({ facetAddress, functionSelectors }) => {
      const facet = await identify(connection, known, facetAddress)
      return functionSelectors.map((selector) => [selector, routeTo(facet, selector, known)] as const)
    }),
  )
  return {
    blockNumber: at.blockNumber,
    cutCount: cutCount === undefined ? (await history()).length : Number(cutCount),
    routes: new Map(facets ? groups.flat() : (await history()).at(-1)?.routes),
    history,
    initHasRun: async (codeHash) =>
      (await unlessMissing(readDiamond(client, at, 'initHasRun', [codeHash]))) ??
      (await history()).some(({ init }) => (init?.steps ?? [init]).some((one) => one?.codeHash === codeHash)),
  }
}
