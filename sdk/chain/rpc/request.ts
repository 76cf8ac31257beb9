/** A JSON-RPC request. */
export interface RpcRequest {
  method: string
  params?: readonly unknown[] | undefined
}

/** viem's options of a request, and ours. */
export interface RequestOptions {
  retryCount?: number | undefined
  signal?: AbortSignal | undefined
  once?: boolean | undefined
}

/** Makes a request. */
export type Requester = (request: RpcRequest, options?: RequestOptions) => Promise<unknown>

/** Options of `client.request` for one try at each node, with no waiting: for a caller that has a loop of its own. */
export const ONCE: RequestOptions & { retryCount: 0 } = { retryCount: 0, once: true }
