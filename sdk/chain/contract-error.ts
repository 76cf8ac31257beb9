import { BaseError, decodeErrorResult, type Hex, isHex } from 'viem'
import { StoaError } from '../errors.js'
import { errorsAbi } from '../generated/abi.js'
import { errorSentences } from './error-sentences.js'
import { causesOf } from './rpc/node-error.js'
import { toFault } from './rpc/to-fault.js'

/** A contract refused. The message is a sentence, and `errorName` and `args` are for programs. */
export class ContractError extends StoaError {
  override name = 'ContractError'
  /** Such as `AlreadyMinted`. Undefined for an error that is not ours. */
  readonly errorName: string | undefined
  readonly args: readonly unknown[]
  /** The raw revert data. */
  readonly data: Hex

  constructor(data: Hex, cause?: unknown) {
    const { errorName, args = [] } = decode(data)
    super(sentence(data, errorName, args), { cause })
    this.errorName = errorName
    this.args = args
    this.data = data
  }
}

function decode(data: Hex): { errorName?: string; args?: readonly unknown[] | undefined } {
  try {
    return decodeErrorResult({ abi: errorsAbi, data })
  } catch {
    return {}
  }
}

function sentence(data: Hex, errorName: string | undefined, args: readonly unknown[]): string {
  if (data === '0x') return 'The call reverted without a reason.'
  if (errorName === undefined) return `The call reverted with an error that is not one of ours: ${data.slice(0, 138)}.`
  const write = (errorSentences as unknown as Record<string, (...args: readonly unknown[]) => string>)[errorName]
  return write ? write(...args) : `The call reverted: ${errorName}(${args.join(', ')}).`
}

/** Nodes and wallets put revert data at different depths of an error. */
function revertData(error: unknown): Hex | undefined {
  if (typeof error !== 'object' || error === null) return undefined
  const { raw, data, cause } = error as { raw?: unknown; data?: unknown; cause?: unknown }
  if (isHex(raw)) return raw
  return isHex(data) ? data : (revertData(data) ?? revertData(cause))
}

/** Turns an error from viem into one with a sentence for a person, and keeps the original as its cause. */
export function explainError(error: unknown): StoaError {
  // viem wraps what a transport throws.
  const causes = causesOf(error)
  const ours = causes.find((inner) => inner instanceof StoaError)
  if (ours instanceof StoaError) return ours
  const fault = causes.some(({ url }) => url) && toFault(error)
  if (fault) return fault
  const data = revertData(error)
  if (data !== undefined) return new ContractError(data, error)
  if (!(error instanceof BaseError))
    return new StoaError(error instanceof Error ? error.message : String(error), { cause: error })

  if (error.walk((inner) => (inner as Error).name === 'ContractFunctionZeroDataError')) {
    return new StoaError('There is no such contract at that address.', {
      hint: 'Check the address and the chain.',
      cause: error,
    })
  }
  // viem's full message holds the RPC URL, which often holds a key.
  const details = error.details && !error.shortMessage.includes(error.details) ? ` (${error.details})` : ''
  return new StoaError(`${error.shortMessage.split('\n')[0]}${details}`, { cause: error })
}

/** The same promise, rejecting with what {@link explainError} makes of its error. */
export async function explained<Value>(promise: Promise<Value>): Promise<Value> {
  try {
    return await promise
  } catch (error) {
    throw explainError(error)
  }
}
