import type { Address } from 'viem'

/** For a plan: each name with the address that it stands for. */
export function describeNames(names: readonly { name: string; address: Address }[]): string[] {
  if (names.length === 0) return []
  return [
    ...names.map(({ name, address }) => `${name} is ${address}`),
    "A name gives its address on Ethereum. A contract wallet there may not exist on the diamond's chain.",
  ]
}
