import { type Address, BaseError, type Client, createClient, http } from 'viem'
import { getEnsAddress, getEnsName } from 'viem/actions'
import { StoaError } from '../errors.js'
import { quote } from '../format.js'
import { Memo } from '../memo.js'
import { isWebUrl } from '../url.js'
import { normalName } from './name.js'

/** Why a name gave no address. */
export class EnsError extends StoaError {
  override name = 'EnsError'
  readonly code: 'ens-off' | 'bad-name' | 'unknown-name' | 'offchain-name' | 'ens-unavailable'

  constructor(code: EnsError['code'], message: string, hint?: string) {
    super(message, { hint })
    this.code = code
  }
}

/** ENS in both directions. Answers are remembered for a minute. */
export interface Ens {
  /** Whether it has an RPC URL. */
  enabled: boolean
  /** The address that a name stands for, with the name's normal spelling. Rejects with an {@link EnsError}. */
  resolve(name: string): Promise<{ name: string; address: Address }>
  /** An address's primary name, if that name resolves back to it. It never rejects: a name is only shown. */
  nameOf(address: Address): Promise<string | undefined>
}

/** Options of {@link createEns}. */
export interface EnsOptions {
  /** An RPC of Ethereum or Sepolia, whatever chain the diamond is on. */
  rpcUrl?: string | undefined
  /** Says how to set `rpcUrl`, in the refusal of a name when there is none. */
  hint?: string | undefined
  /** Follows CCIP-Read, by which a name's owner chooses a URL to fetch. For browsers only. */
  offchain?: boolean | undefined
}

/** ENS's Universal Resolver, which has this address on every chain that has ENS. */
export const UNIVERSAL_RESOLVER: Address = '0xeEeEEEeE14D718C2B47D9923Deab1335E144EeEe'
/** The selector of EIP-3668's `OffchainLookup`. */
const OFFCHAIN_LOOKUP = '0x556f1830'
const REMEMBER = { size: 10_000, lifeMs: 60_000 }

function isOffchain(error: unknown): boolean {
  const asksForLookup = (inner: unknown): boolean => {
    const { raw, data } = inner as { raw?: unknown; data?: unknown }
    return String(raw ?? data).startsWith(OFFCHAIN_LOOKUP)
  }
  return error instanceof BaseError && error.walk(asksForLookup) !== null
}

/** The cause is left out, since it holds the RPC's URL. */
async function lookUp(client: Client, name: string): Promise<Address | null> {
  return getEnsAddress(client, { name, universalResolverAddress: UNIVERSAL_RESOLVER }).catch((error: unknown) => {
    throw isOffchain(error)
      ? new EnsError('offchain-name', `${quote(name)} is kept off chain, where it is not looked up. Give its address.`)
      : new EnsError(
          'ens-unavailable',
          `ENS could not be asked for ${quote(name)}.`,
          'Try again, and check that the ENS RPC is one of Ethereum.',
        )
  })
}

/** A resolver. Without an RPC URL it refuses every name, and knows none. */
export function createEns({ rpcUrl, hint, offchain = false }: EnsOptions = {}): Ens {
  if (rpcUrl && !isWebUrl(rpcUrl)) throw new StoaError('The ENS RPC URL is not an http:// or https:// URL.', { hint })
  const transport = http(rpcUrl, { timeout: 5000, retryCount: 2 })
  const client = rpcUrl ? createClient({ transport, ccipRead: offchain ? undefined : false }) : undefined
  const addresses = new Memo<Address | null>(REMEMBER)
  const names = new Memo<string | undefined>(REMEMBER)

  const resolve: Ens['resolve'] = async (text) => {
    if (!client)
      throw new EnsError('ens-off', `${quote(text)} is a name, and ENS is not set up. Give its address.`, hint)
    const name = await normalName(text)
    if (!name) throw new EnsError('bad-name', `${quote(text)} is not a valid ENS name.`)
    const address = await addresses.get(name, () => lookUp(client, name))
    if (!address) throw new EnsError('unknown-name', `${quote(name)} has no address in ENS.`)
    return { name, address }
  }

  async function reverse(address: Address): Promise<string | undefined> {
    const claimed = client && (await getEnsName(client, { address, universalResolverAddress: UNIVERSAL_RESOLVER }))
    if (!claimed) return undefined
    const found = await resolve(claimed)
    // Anyone can claim any name, or a look-alike that only normalises to one.
    return found.name === claimed && found.address.toLowerCase() === address.toLowerCase() ? claimed : undefined
  }

  return {
    enabled: client !== undefined,
    resolve,
    nameOf: (address) => names.get(address.toLowerCase(), () => reverse(address).catch(() => undefined)),
  }
}
