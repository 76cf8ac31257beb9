// Deployment through the deterministic deployer: the same code gets the same address on every chain.
import { type Address, concat, getCreate2Address, type Hex, type TransactionReceipt, zeroHash } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { hasCode } from '../../chain/code.js'
import type { Connection } from '../../chain/connect.js'
import type { Sender } from '../../chain/sender.js'
import type { Contract } from '../compile/load-build.js'

/** Arachnid's deterministic deployment proxy. */
const DEPLOYER: Address = '0x4e59b44847b379578588920cA78FbF26c0B4956C'

/** Where a contract with this creation code is, or will be. */
export function deterministicAddress(bytecode: Hex, salt: Hex = zeroHash): Address {
  return getCreate2Address({ from: DEPLOYER, salt, bytecode })
}

/** The call that creates it. */
export function deterministicCall(bytecode: Hex, salt: Hex = zeroHash): Call {
  return { to: DEPLOYER, data: concat([salt, bytecode]) }
}

/** Refuses a chain that lacks the deployer, where a call to it would succeed and create nothing. */
export async function assertDeployer(connection: Connection): Promise<void> {
  if (await hasCode(connection, DEPLOYER)) return
  throw new StoaError(`Chain ${connection.chainId} has no deterministic deployer at ${DEPLOYER}.`, {
    hint: 'Anyone can put it there: see github.com/Arachnid/deterministic-deployment-proxy.',
  })
}

/** Those of the contracts that are not at their address yet. */
export async function undeployed(connection: Connection, contracts: readonly Contract[]): Promise<Contract[]> {
  const missing: Contract[] = []
  for (const contract of contracts) {
    if (!(await hasCode(connection, deterministicAddress(contract.bytecode)))) missing.push(contract)
  }
  return missing
}

/** Creates a contract unless it is there already, in which case there is no receipt. */
export async function deployOnce(
  connection: Connection,
  sender: Sender,
  bytecode: Hex,
  salt: Hex = zeroHash,
): Promise<{ address: Address; receipt: TransactionReceipt | undefined }> {
  const address = deterministicAddress(bytecode, salt)
  if (await hasCode(connection, address)) return { address, receipt: undefined }
  await assertDeployer(connection)
  return { address, receipt: await sender.send(deterministicCall(bytecode, salt)) }
}
