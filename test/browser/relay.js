// A stand-in for WalletConnect's relay on loopback, and a wallet that runs WalletConnect's own library against it.
import { once } from 'node:events'
import { after } from 'node:test'
import { SignClient } from '@walletconnect/sign-client'
import { WebSocketServer } from 'ws'

/** Passes each message to the other subscribers of its topic, those that come later too. */
export async function startRelay() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
  const mail = []
  let nextId = Date.now() * 1000

  function deliver() {
    for (const { topic, message, tag, seenBy } of mail) {
      for (const socket of server.clients) {
        if (!socket.topics.has(topic) || seenBy.has(socket.peer)) continue
        seenBy.add(socket.peer)
        const params = { id: topic, data: { topic, message, tag, publishedAt: Date.now() } }
        socket.send(JSON.stringify({ id: nextId++, jsonrpc: '2.0', method: 'irn_subscription', params }))
      }
    }
  }

  server.on('connection', (socket, { headers }) => {
    Object.assign(socket, { topics: new Set(), peer: headers.origin ?? 'wallet' })
    const post = (topic, message, tag) => mail.push({ topic, message, tag, seenBy: new Set([socket.peer]) }) > 0
    const listen = (topic) => socket.topics.add(topic) && topic
    const methods = {
      irn_subscribe: ({ topic }) => listen(topic),
      irn_batchSubscribe: ({ topics }) => topics.map(listen),
      irn_unsubscribe: ({ topic }) => socket.topics.delete(topic),
      irn_publish: ({ topic, message, tag }) => post(topic, message, tag),
      wc_proposeSession: ({ pairingTopic, sessionProposal }) => post(listen(pairingTopic), sessionProposal, 1100),
      wc_approveSession: ({ pairingTopic, sessionTopic, sessionProposalResponse, sessionSettlementRequest }) =>
        post(pairingTopic, sessionProposalResponse, 1101) && post(listen(sessionTopic), sessionSettlementRequest, 1102),
    }
    socket.on('message', (text) => {
      const { id, method, params } = JSON.parse(text)
      if (!method) return
      socket.send(JSON.stringify({ id, jsonrpc: '2.0', result: methods[method]?.(params) ?? true }))
      deliver()
    })
  })
  await once(server, 'listening')
  after(() => {
    for (const socket of server.clients) socket.terminate()
    server.close()
  })
  return { projectId: '0'.repeat(32), relayUrl: `ws://127.0.0.1:${server.address().port}` }
}

/** A wallet that signs as `client`. A test may set `declines` on it. */
export async function startRemoteWallet(relay, client) {
  const items = new Map()
  const storage = {
    getItem: async (key) => items.get(key),
    setItem: async (key, value) => void items.set(key, value),
    removeItem: async (key) => void items.delete(key),
  }
  const metadata = { name: 'Wallet', description: '', url: 'http://127.0.0.1', icons: [] }
  const sign = await SignClient.init({ ...relay, storage, metadata, telemetryEnabled: false, logger: 'silent' })
  // It would ask WalletConnect's Verify service about each message.
  sign.core.verify.resolve = async () => undefined
  const wallet = { declines: false, pair: (uri) => sign.pair({ uri }), sessions: () => sign.session.getAll() }
  const declined = { code: 5000, message: 'User rejected.' }

  sign.on('session_proposal', ({ id, params: { optionalNamespaces } }) => {
    if (wallet.declines) return sign.reject({ id, reason: declined })
    const { eip155 } = optionalNamespaces
    const accounts = eip155.chains.map((chain) => `${chain}:${client.account.address.toLowerCase()}`)
    return sign.approve({ id, namespaces: { eip155: { ...eip155, accounts } } })
  })
  sign.on('session_request', async ({ id, topic, params: { request } }) => {
    const [{ to, data }] = request.params
    const answer = wallet.declines ? { error: declined } : { result: await client.sendTransaction({ to, data }) }
    await sign.respond({ topic, response: { id, jsonrpc: '2.0', ...answer } })
  })
  wallet.stop = () => {
    sign.core.heartbeat.stop()
    return sign.core.relayer.transportClose()
  }
  return wallet
}
