import { type Address, BaseError, type Client } from 'viem'
import { getCode, readContract } from 'viem/actions'
import { ContractError, explainError, explained } from '../chain/contract-error.js'
import { RpcFault } from '../chain/rpc/fault.js'
import { steady } from '../chain/rpc/steady.js'
import { formatDuration } from '../format.js'
import { safeAbi, timelockAbi } from './abi.js'

/** A Safe multisig. */
export interface SafeAccount {
  kind: 'safe'
  version: string
  signers: readonly Address[]
  threshold: number
  /** That of its next transaction. */
  nonce: number
}

/** An OpenZeppelin `TimelockController`. */
export interface TimelockAccount {
  kind: 'timelock'
  /** Seconds. */
  minDelay: number
}

/** What is at an address. `key` is an address without a contract, or one that delegates by EIP-7702. */
export type AccountKind = SafeAccount | TimelockAccount | { kind: 'key' } | { kind: 'contract' }

const EIP7702_PREFIX = '0xef0100'
const NO_SUCH_ANSWER = /Revert|ZeroData|AbiDecoding|OutOfBounds|IntegerOutOfRange|InvalidBytes/

/** What a contract answers, or nothing if it has no such functions. A fault of the RPC is not taken for an answer. */
async function ifAnswered<Value>(read: Promise<Value>): Promise<Value | undefined> {
  try {
    return await read
  } catch (error) {
    const explanation = explainError(error)
    if (explanation instanceof ContractError) return undefined
    if (explanation instanceof RpcFault || !(error instanceof BaseError)) throw explanation
    if (error.walk((inner) => NO_SUCH_ANSWER.test((inner as Error).name))) return undefined
    if (/invalid ?(fe)?opcode|invalid jump|out ?of ?gas/i.test(error.details ?? '')) return undefined
    throw explanation
  }
}

async function readSafe(client: Client, address: Address): Promise<SafeAccount> {
  const safe = { abi: safeAbi, address }
  const threshold = await readContract(client, { ...safe, functionName: 'getThreshold' })
  const [version, signers, nonce] = await Promise.all([
    readContract(client, { ...safe, functionName: 'VERSION' }),
    readContract(client, { ...safe, functionName: 'getOwners' }),
    readContract(client, { ...safe, functionName: 'nonce' }),
  ])
  return { kind: 'safe', version, signers, threshold: Number(threshold), nonce: Number(nonce) }
}

/** Tells a key, a Safe, a timelock and any other contract apart, by what the address answers. */
export async function identifyAccount(given: Client, { address }: { address: Address }): Promise<AccountKind> {
  const client = steady(given)
  const code = await explained(getCode(client, { address }))
  if (code === undefined || code.startsWith(EIP7702_PREFIX)) return { kind: 'key' }
  const safe = await ifAnswered(readSafe(client, address))
  if (safe) return safe
  const minDelay = await ifAnswered(readContract(client, { abi: timelockAbi, address, functionName: 'getMinDelay' }))
  return minDelay === undefined ? { kind: 'contract' } : { kind: 'timelock', minDelay: Number(minDelay) }
}

/** `a Safe 1.4.1, 2 of 3 signers`. */
export function describeAccount(account: AccountKind): string {
  if (account.kind === 'timelock') return `a timelock with a delay of ${formatDuration(account.minDelay)}`
  if (account.kind !== 'safe')
    return account.kind === 'key' ? 'a key, not a contract' : 'a contract, neither a Safe nor a timelock'
  const version = /^[\w.+-]{1,20}$/.test(account.version) ? account.version : 'of unknown version'
  return `a Safe ${version}, ${account.threshold} of ${account.signers.length} signers`
}
