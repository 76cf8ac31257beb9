import { type UseMutationResult, useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { type Client, createClient, custom, type Hash, type TransactionReceipt } from 'viem'
import { useClient, useConfig } from 'wagmi'
import { getConnectorClient } from 'wagmi/actions'
import { type Call, type SigningClient, sendCall } from '../../../sdk/index.js'
import { useRefresh } from '../data/chain.js'

const WALLET_METHODS = ['eth_chainId', 'eth_sendTransaction', 'wallet_sendTransaction']

/** Asks the wallet only to send. The configured RPC does the rest, because wallets mangle the reason for a revert. */
function sendingClient(reader: Client, wallet: SigningClient): SigningClient {
  const request = (args: { method: string }): Promise<unknown> =>
    (WALLET_METHODS.includes(args.method) ? wallet : reader).request(args as never)
  const { chain, pollingInterval } = reader
  const transport = custom({ request }, { retryCount: 0 })
  return createClient({ account: wallet.account, chain, pollingInterval, ccipRead: false, transport })
}

/** One transaction's course. It has a `hash` from the moment the wallet sends it. */
export type Sending = UseMutationResult<TransactionReceipt, Error, Call> & { hash: Hash | undefined }

/** Sends a call from the connected account, and then reads the chain again. */
export function useSend(): Sending {
  const wagmi = useConfig()
  const reader = useClient() as Client
  const refresh = useRefresh()
  const [hash, setHash] = useState<Hash>()
  const mutation = useMutation({
    async mutationFn(call: Call) {
      setHash(undefined)
      return sendCall(sendingClient(reader, await getConnectorClient(wagmi)), { ...call, onSent: setHash })
    },
    onSettled: refresh,
  })
  return { ...mutation, hash }
}
