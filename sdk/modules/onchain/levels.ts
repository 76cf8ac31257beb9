import { type Client, encodeFunctionData, type Hex, type LocalAccount, type TypedDataDefinition } from 'viem'
import { ContractError } from '../../chain/contract-error.js'
import { pinBlock } from '../../chain/read.js'
import { defineWrite, type Write } from '../../chain/write.js'
import { StoaError } from '../../errors.js'
import { formatNumber } from '../../format.js'
import { onchainSeasonAbi } from '../../generated/abi.js'
import { checkDeadline, seasonDomain } from '../../mint/signing.js'
import type { AtBlock, OnSeason } from '../../types.js'
import { readModule } from '../read.js'
import { MAX_LEVEL } from './format.js'

export { MAX_LEVEL }

/** What the season's signer agrees to. `id` is a token's: in a season of editions, not its artwork's. */
export interface LevelTerms extends OnSeason {
  chainId: number
  id: number
  level: number
  /** The last second at which the signature is good, in Unix time. */
  deadline: number
}

/** A signed level. It is no secret: it can only raise that token to that level. */
export interface SignedLevel extends LevelTerms {
  signature: Hex
}

/** The level that a token has reached, and the one that its URI shows. */
export interface TokenLevel {
  level: number
  shownLevel: number
}

const types = {
  Level: [
    { name: 'id', type: 'uint256' },
    { name: 'level', type: 'uint256' },
    { name: 'deadline', type: 'uint256' },
  ],
} as const

/** The EIP-712 message of a level, for a signer that is not a viem account. */
export function levelTypedData(terms: LevelTerms): TypedDataDefinition<typeof types, 'Level'> {
  const message = { id: BigInt(terms.id), level: BigInt(terms.level), deadline: BigInt(terms.deadline) }
  return { domain: seasonDomain(terms), types, primaryType: 'Level', message }
}

/** Signs a level. It needs no connection to a chain. */
export async function signLevel(signer: Pick<LocalAccount, 'signTypedData'>, terms: LevelTerms): Promise<SignedLevel> {
  const { chainId, season, id, level, deadline } = terms
  if (!(level >= 2 && level <= MAX_LEVEL)) {
    throw new StoaError(`A token starts at level 1, and can rise to ${formatNumber(MAX_LEVEL)}. Given: ${level}.`)
  }
  checkDeadline(deadline)
  return { chainId, season, id, level, deadline, signature: await signer.signTypedData(levelTypedData(terms)) }
}

/** Raises a token to a signed level. Anyone may send it. */
export const raiseLevel: Write<Omit<SignedLevel, 'chainId'>> = defineWrite(
  ({ season, id, level, deadline, signature }) => ({
    to: season,
    data: encodeFunctionData({
      abi: onchainSeasonAbi,
      functionName: 'raiseLevel',
      args: [BigInt(id), BigInt(level), BigInt(deadline), signature],
    }),
  }),
)

/** Has an ERC-721 token show a level that it has reached. For its holder. With 0, it shows its highest again. */
export const showLevel: Write<OnSeason & { id: number; level: number }> = defineWrite(({ season, id, level }) => ({
  to: season,
  data: encodeFunctionData({ abi: onchainSeasonAbi, functionName: 'showLevel', args: [BigInt(id), BigInt(level)] }),
}))

/** A token's levels as of one block, or undefined for an ERC-721 token that was never minted or is burnt. */
export async function getLevel(
  client: Client,
  options: OnSeason & AtBlock & { id: number },
): Promise<TokenLevel | undefined> {
  const at = { abi: onchainSeasonAbi, address: options.season, blockNumber: await pinBlock(client, options) }
  try {
    const [level, shown] = await Promise.all([
      readModule(client, at, 'levelOf', [BigInt(options.id)]),
      readModule(client, at, 'shownLevelOf', [BigInt(options.id)]),
    ])
    return { level: Number(level), shownLevel: Number(shown) }
  } catch (error) {
    if (error instanceof ContractError && error.errorName === 'ERC721NonexistentToken') return undefined
    throw error
  }
}
