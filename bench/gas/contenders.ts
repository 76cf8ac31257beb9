// Each way of making seasons that the benchmark measures, behind one interface. Minting and transfers share one ABI.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Abi, type Address, encodeFunctionData, type Hex, type TransactionReceipt } from 'viem'
import { deployContract, readContract, waitForTransactionReceipt } from 'viem/actions'
import { packageRoot } from '../../ops/package-root.js'
import { readDiamond } from '../../sdk/chain/read.js'
import { createSeason, type SeasonSettings, type SigningClient, sendCall } from '../../sdk/index.js'

/** Creates a season and makes it current. */
export type CreateSeason = (settings: SeasonSettings) => Promise<{ season: Address; receipt: TransactionReceipt }>

/** Ours. */
export function stoa(owner: SigningClient, diamond: Address): CreateSeason {
  return async (settings) => {
    const receipt = await createSeason(owner, { diamond, settings })
    const [, season] = await readDiamond(owner, { diamond }, 'currentSeason', [])
    return { season, receipt }
  }
}

/** Deploys a factory from peers/. */
export async function peer(owner: SigningClient, factory: string): Promise<CreateSeason> {
  const artifact = join(packageRoot, 'out', `${factory}.sol`, `${factory}.json`)
  const { abi, bytecode } = JSON.parse(readFileSync(artifact, 'utf8')) as { abi: Abi; bytecode: { object: Hex } }
  const hash = await deployContract(owner, { abi, bytecode: bytecode.object, chain: owner.chain })
  const to = (await waitForTransactionReceipt(owner, { hash })).contractAddress as Address
  return async ({ name, symbol, baseUri, tokenCount, signer }) => {
    const data = encodeFunctionData({
      abi,
      functionName: 'createSeason',
      args: [name, symbol, baseUri, tokenCount, signer],
    })
    const receipt = await sendCall(owner, { to, data })
    return { season: (await readContract(owner, { address: to, abi, functionName: 'current' })) as Address, receipt }
  }
}
