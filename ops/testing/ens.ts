import { once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { after } from 'node:test'
import {
  decodeFunctionData,
  encodeAbiParameters,
  encodeErrorResult,
  encodeFunctionResult,
  namehash,
  parseAbi,
} from 'viem'
import { UNIVERSAL_RESOLVER } from '../../sdk/ens/ens.js'

const abi = parseAbi([
  'function resolveWithGateways(bytes name, bytes data, string[] gateways) view returns (bytes, address)',
  'function reverseWithGateways(bytes account, uint256 coinType, string[] gateways) view returns (string, address, address)',
  'error ResolverNotFound(bytes name)',
  'error OffchainLookup(address sender, string[] urls, bytes callData, bytes4 callback, bytes extraData)',
])

function revert(errorName, args) {
  return { error: { code: 3, message: 'execution reverted', data: encodeErrorResult({ abi, errorName, args }) } }
}

function answer({ names, primary }, { to, data }) {
  if (to.toLowerCase() !== UNIVERSAL_RESOLVER.toLowerCase()) return { result: '0x' }
  const { functionName, args } = decodeFunctionData({ abi, data })
  const give = (...result) => ({ result: encodeFunctionResult({ abi, functionName, result }) })
  if (functionName === 'reverseWithGateways') {
    const [, name = ''] = Object.entries(primary).find(([address]) => address.toLowerCase() === args[0]) ?? []
    return give(name, to, to)
  }
  const [, value] = Object.entries(names).find(([name]) => args[1].endsWith(namehash(name).slice(2))) ?? []
  if (!value) return revert('ResolverNotFound', [args[0]])
  if (value.startsWith('http')) return revert('OffchainLookup', [to, [value], '0x', '0x00000000', '0x'])
  return give(encodeAbiParameters([{ type: 'address' }], [value]), to)
}

/**
 * A loopback RPC that answers as ENS's Universal Resolver does, to any page. It stops with the test or file.
 * - `names` maps a name to its address, or to a URL for a name that is kept off chain.
 * - `primary` maps an address to the name that it claims. Default: each address's name. No claim is checked here.
 * Both can be changed on what is returned, as can `down`. `calls` counts the requests.
 */
export async function startEns(
  names,
  primary = Object.fromEntries(Object.entries(names).map((pair) => pair.reverse())),
) {
  const ens = { names, primary, down: false, calls: 0 }
  const server = createServer(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*')
    if (request.method !== 'POST') return response.end()
    const { id, params } = await json(request)
    ens.calls++
    if (ens.down) return response.writeHead(401).end()
    response.setHeader('content-type', 'application/json')
    response.end(JSON.stringify({ jsonrpc: '2.0', id, ...answer(ens, params[0]) }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  after(() => server.close().closeAllConnections())
  return Object.assign(ens, { url: `http://127.0.0.1:${server.address().port}` })
}
