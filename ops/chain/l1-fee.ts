export { l1Fee } from '../../sdk/chain/l1-fee.js'
