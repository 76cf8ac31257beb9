export { RpcFault } from '../../sdk/chain/rpc/fault.js'
