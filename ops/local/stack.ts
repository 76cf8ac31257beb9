import { join } from 'node:path'
import { type Address, createWalletClient, http } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import type { SigningClient } from '../../sdk/chain/write.js'
import type { SeasonChoices } from '../../sdk/metadata/settings.js'
import { uploadContent } from '../../sdk/modules/onchain/publish.js'
import { createSeason, planSeason } from '../../sdk/seasons/create-season.js'
import { getSeason } from '../../sdk/seasons/get-seasons.js'
import type { Season } from '../../sdk/types.js'
import { deploy } from '../governance/deploy/deploy.js'
import { DEFAULT_STORE, LocalStore } from '../ipfs/store.js'
import { packageRoot } from '../package-root.js'
import { anvilKey, startAnvil } from '../process/anvil.js'
import { type PreparedSeason, prepareSeason } from '../seasons/prepare/prepare.js'
import { startGateway } from './gateway.js'

/** The folders of the example seasons. The second has a set, and the third needs the modules `erc721` and `onchain`. */
export const exampleSeasons = {
  first: join(packageRoot, 'examples/seasons/first-light'),
  second: join(packageRoot, 'examples/seasons/still-water'),
  onchain: join(packageRoot, 'examples/seasons/lotus'),
}

/** A chain with a diamond, and an IPFS store with its gateway, all on loopback. */
export interface LocalStack {
  rpcUrl: string
  gatewayUrl: string
  diamond: Address
  /** A client for one of Anvil's ten funded accounts. Account 0 owns the diamond. */
  clientOf: (index: number) => SigningClient
  /** Publishes a folder, and creates its season. It mints at once, whatever times the folder gives. */
  launch: (folder: string, choices?: SeasonChoices) => Promise<PreparedSeason & { season: Season }>
  stop: () => Promise<void>
}

/** Options of {@link startLocalStack}. A port that is left out is a free one. */
export interface LocalStackOptions {
  /** Gets the deployment record and the store. */
  folder: string
  rpcPort?: number
  gatewayPort?: number
  /** Gives the diamond all our modules, whatever the folder's diamond.json lists. */
  allModules?: boolean
}

/** Starts Anvil and the local IPFS gateway, and deploys a diamond. */
export async function startLocalStack({
  folder,
  rpcPort = 0,
  gatewayPort = 0,
  allModules = false,
}: LocalStackOptions): Promise<LocalStack> {
  const store = join(folder, DEFAULT_STORE)
  const stops: (() => Promise<void>)[] = []
  const stop = async (): Promise<void> => void (await Promise.all(stops.map((each) => each())))
  try {
    const anvil = await startAnvil({ port: rpcPort })
    stops.push(anvil.stop)
    const gateway = await startGateway(new LocalStore(store), gatewayPort)
    stops.push(gateway.close)

    const accountOf = (index: number): ReturnType<typeof privateKeyToAccount> => privateKeyToAccount(anvilKey(index))
    const clientOf: LocalStack['clientOf'] = (index) =>
      createWalletClient({ account: accountOf(index), chain: foundry, transport: http(anvil.url), pollingInterval: 20 })
    const { diamond } = await deploy({
      rpcUrl: anvil.url,
      cwd: folder,
      account: accountOf(0),
      allModules,
      yes: true,
      quiet: true,
    })

    const launch: LocalStack['launch'] = async (source, choices) => {
      const owner = clientOf(0)
      const prepared = await prepareSeason(source, { localChain: true, store, choices })
      const settings = { ...prepared.settings, opens: undefined, closes: undefined }
      if (prepared.content) await uploadContent(owner, { diamond, content: prepared.content })
      const { id, edition } = await planSeason(owner, { diamond, baseUri: settings.baseUri, kind: settings.kind })
      await createSeason(owner, { diamond, settings, edition })
      return { ...prepared, season: await getSeason(owner, { diamond, seasonId: id }) }
    }
    return { rpcUrl: anvil.url, gatewayUrl: gateway.url, diamond, clientOf, launch, stop }
  } catch (error) {
    await stop()
    throw error
  }
}
