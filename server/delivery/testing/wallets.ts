import { getAddress, keccak256, toHex } from 'viem'

const ACCEPT = '63f23a6e6160e01b5f5260205ff3'

/** The code of receivers. */
export const wallets = {
  accepts: `0x${ACCEPT}`,
  refuses: '0x5f5ffd',
  burnsGas: '0xfe',
  /** Reverts with 200,000 bytes. */
  floods: '0x62030d405ffd',
  /** Accepts where gas is free, as in a simulation, and refuses on the chain. */
  twoFaced: `0x3a601257${ACCEPT}5b5f5ffd`,
  /** The same, but on the chain it burns all its gas. */
  ambushes: `0x3a601257${ACCEPT}5bfe`,
}

/** An address that nobody has used. */
export function addressOf(label) {
  return getAddress(keccak256(toHex(`wallet ${label}`)).slice(0, 42))
}
