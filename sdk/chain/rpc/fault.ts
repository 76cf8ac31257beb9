import { StoaError, type StoaErrorOptions } from '../../errors.js'

/**
 * How a node failed: it limits requests, gives no answer, refuses us, lacks a new block, has dropped an old one, or
 * gives logs that its state contradicts.
 */
export type RpcFaultKind = 'limited' | 'down' | 'refused' | 'behind' | 'pruned' | 'logs'

/** The node failed, which says nothing about the chain. It may have carried out the request all the same. */
export class RpcFault extends StoaError {
  override name = 'RpcFault'
  readonly kind: RpcFaultKind

  constructor(message: string, { kind = 'down', ...options }: StoaErrorOptions & { kind?: RpcFaultKind } = {}) {
    super(message, options)
    this.kind = kind
  }
}

/** Nothing listens at the node's address. */
export class NoChain extends RpcFault {}

/** The node took too long over one request. */
export class RpcTimeout extends RpcFault {}

/** `The RPC at example.com`. The rest of a URL often holds a key. */
export function rpcAt(host: string | undefined): string {
  return host ? `The RPC at ${host}` : 'The RPC'
}

/** The host of a URL, if it is one. */
export function hostOf(url: unknown): string | undefined {
  return typeof url === 'string' && URL.canParse(url) ? new URL(url).host : undefined
}
