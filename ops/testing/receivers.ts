// Accounts for tests of airdrops and batches, and hooks to give them.
import { getAddress, keccak256, slice, toHex } from 'viem'
import { startProxy } from './rpc-proxy.js'

let made = 0

/** Addresses that nothing has used. */
export function newAccounts(length) {
  return Array.from({ length }, () => getAddress(slice(keccak256(toHex(`account ${made++}`)), 12)))
}

/** The code of a hook that burns all its gas. */
export const ENDLESS_LOOP = '0x5b5f56'

/** The code of a hook that loops until it has used this much gas, and then accepts one token. */
export function acceptsAfter(gas) {
  return `0x5a5b5a810362${gas.toString(16).padStart(6, '0')}1160015763f23a6e6160e01b5f5260205ff3`
}

/** Gives each account this code. */
export function setCode({ client }, accounts, bytecode) {
  return Promise.all(accounts.map((address) => client.setCode({ address, bytecode })))
}

/** The URL of the chain as a sender meets it if the accounts gain this code after its estimate, just as it sends. */
export function gainingCode(chain, accounts, bytecode) {
  return startProxy(chain.url, async ({ method }) => {
    if (method === 'eth_sendRawTransaction') await setCode(chain, accounts, bytecode)
  })
}
