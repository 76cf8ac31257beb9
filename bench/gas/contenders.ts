// Each way of making seasons that the benchmark measures, behind one interface. Minting and transfers share one ABI.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { type Abi, type Address, encodeFunctionData, type Hex, slice, type TransactionReceipt, zeroAddress } from 'viem'
import { deployContract, readContract, waitForTransactionReceipt } from 'viem/actions'
import { packageRoot } from '../../ops/package-root.js'
import { readDiamond } from '../../sdk/chain/read.js'
import { diamondCall } from '../../sdk/chain/write.js'
import { createSeason, type SeasonSettings, type SigningClient, sendCall } from '../../sdk/index.js'

/** Creates a season and makes it current. */
export type CreateSeason = (settings: SeasonSettings) => Promise<{ season: Address; receipt: TransactionReceipt }>

/** Ours: ERC-1155, unless `erc721` is given. */
export function stoa(owner: SigningClient, diamond: Address, erc721?: { editions: boolean }): CreateSeason {
  return async (settings) => {
    const kind = erc721 && (erc721.editions ? 'ERC721Editions' : 'ERC721')
    const receipt = await createSeason(owner, { diamond, settings: { ...settings, kind } })
    const [, season] = await readDiamond(owner, { diamond }, 'currentSeason', [])
    return { season, receipt }
  }
}

/** Deploys a contract that forge has built. */
export async function deployBuilt(
  owner: SigningClient,
  name: string,
  args: unknown[] = [],
): Promise<{ abi: Abi; to: Address }> {
  const artifact = join(packageRoot, 'out', `${name}.sol`, `${name}.json`)
  const { abi, bytecode } = JSON.parse(readFileSync(artifact, 'utf8')) as { abi: Abi; bytecode: { object: Hex } }
  const hash = await deployContract(owner, { abi, bytecode: bytecode.object, args, chain: owner.chain })
  return { abi, to: (await waitForTransactionReceipt(owner, { hash })).contractAddress as Address }
}

/** Cuts in the facets of a module. */
export async function addModule(owner: SigningClient, diamond: Address, name: string): Promise<void> {
  const manifest = readFileSync(join(packageRoot, 'src/modules', name, 'module.json'), 'utf8')
  for (const file of (JSON.parse(manifest) as { facets: string[] }).facets) {
    const { abi, to } = await deployBuilt(owner, basename(file, '.sol'))
    const packed = (await readContract(owner, { address: to, abi, functionName: 'exportSelectors' })) as Hex
    const functionSelectors = (packed.slice(2).match(/.{8}/g) ?? []).map((digits): Hex => `0x${digits}`)
    const routed = await readDiamond(owner, { diamond }, 'facetAddress', [slice(packed, 0, 4)])
    const cut = { facetAddress: to, action: routed === zeroAddress ? 0 : 1, functionSelectors }
    await sendCall(owner, diamondCall(diamond, 'diamondCut', [[cut], zeroAddress, '0x']))
  }
}

/** Deploys a factory from peers/. */
export async function peer(owner: SigningClient, factory: string, args: unknown[] = []): Promise<CreateSeason> {
  const { abi, to } = await deployBuilt(owner, factory, args)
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
