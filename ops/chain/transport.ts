export { RpcFault } from '../../sdk/chain/rpc/fault.js'
export { rpcTransport } from '../../sdk/chain/rpc/transport.js'
