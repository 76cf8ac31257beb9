// Real Safes and a real timelock on a test chain, and signers who execute proposal files.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { concat, encodeFunctionData, getAddress, zeroAddress } from 'viem'
import { packageRoot } from '../package-root.js'
import { accounts } from './chain.js'

const SAFE_PACKAGES = {
  '1.3.0': '@gnosis.pm/safe-contracts',
  '1.4.1': '@safe-global/safe-contracts',
  '1.5.0': '@safe-global/safe-smart-account',
}

/** The Safe versions that `deploySafe` has. */
export const safeVersions = Object.keys(SAFE_PACKAGES)

/** The three signers of every test Safe. */
export const signers = accounts.slice(7, 10)

const artifact = (path) => JSON.parse(readFileSync(join(packageRoot, 'node_modules', path), 'utf8'))

/** A compiled contract of Safe's: `Safe`, `libraries/MultiSendCallOnly`. */
export function safeArtifact(path, version = '1.4.1') {
  const file = version === '1.3.0' ? path.replace('Safe', 'GnosisSafe') : path
  return artifact(`${SAFE_PACKAGES[version]}/build/artifacts/contracts/${file}.sol/${file.split('/').at(-1)}.json`)
}

/** OpenZeppelin's compiled `TimelockController`. */
const timelockArtifact = artifact('@openzeppelin/contracts/build/contracts/TimelockController.json')

async function mined(client, sending) {
  const receipt = await client.waitForTransactionReceipt({ hash: await sending })
  assert.equal(receipt.status, 'success')
  return receipt
}

/** Deploys an artifact as account 0, and returns its address. */
export async function deployContract({ client }, { abi, bytecode }, args = []) {
  return getAddress((await mined(client, client.deployContract({ abi, bytecode, args }))).contractAddress)
}

/** Deploys a Safe that needs 2 of its 3 signers, and returns its address. `handler: false` cannot receive tokens. */
export async function deploySafe(chain, { version = '1.4.1', handler = true } = {}) {
  const { client } = chain
  const { abi, bytecode } = safeArtifact('Safe', version)
  const singleton = await deployContract(chain, { abi, bytecode })
  const fallback = handler
    ? await deployContract(chain, safeArtifact('handler/CompatibilityFallbackHandler', version))
    : zeroAddress
  const safe = await deployContract(chain, safeArtifact('proxies/SafeProxy', version), [singleton])
  const args = [signers.map(({ address }) => address), 2n, zeroAddress, '0x', fallback, zeroAddress, 0n, zeroAddress]
  await mined(
    client,
    client.sendTransaction({ to: safe, data: encodeFunctionData({ abi, functionName: 'setup', args }) }),
  )
  return safe
}

/** Deploys a timelock without an admin, and returns its address. The Safe proposes, cancels and by default executes. */
export function deployTimelock(chain, { safe, delay = 2 * 86_400, executors = [safe] }) {
  return deployContract(chain, timelockArtifact, [BigInt(delay), [safe], executors, zeroAddress])
}

/** Moves the chain's clock on. */
export async function passTime({ client }, seconds) {
  await client.increaseTime({ seconds })
  await client.mine({ blocks: 1 })
}

/**
 * Has two signers sign a call at the Safe's next nonce, and executes it. They sign `safeTxHash` if given, which the
 * Safe then accepts only if it is right. Returns the receipt, with the Safe's own `safeTxHash`.
 */
export async function executeAsSafe({ client }, safe, { to, data, value = 0n, operation = 0 }, safeTxHash) {
  const contract = { abi: safeArtifact('Safe').abi, address: safe }
  const fields = [to, BigInt(value), data, operation, 0n, 0n, 0n, zeroAddress, zeroAddress]
  const nonce = await client.readContract({ ...contract, functionName: 'nonce' })
  const hash =
    safeTxHash ??
    (await client.readContract({ ...contract, functionName: 'getTransactionHash', args: [...fields, nonce] }))
  const two = signers.slice(0, 2).sort((a, b) => (BigInt(a.address) < BigInt(b.address) ? -1 : 1))
  const signatures = concat(await Promise.all(two.map((signer) => signer.sign({ hash }))))
  const sending = client.writeContract({ ...contract, functionName: 'execTransaction', args: [...fields, signatures] })
  return { ...(await mined(client, sending)), safeTxHash: hash }
}

/** Executes a proposal file of one call, as its Safe's signers would. The path may be relative to the chain's `cwd`. */
export function executeProposal(chain, path, safeTxHash) {
  const { meta, transactions } = JSON.parse(readFileSync(resolve(chain.cwd, path), 'utf8'))
  assert.equal(transactions.length, 1)
  return executeAsSafe(chain, meta.createdFromSafeAddress, transactions[0], safeTxHash)
}

/** Executes every step in a command's `--json`, with the hashes that it printed, and waits out any timelock between. */
export async function executeAll(chain, { proposals, timelock }) {
  const receipts = []
  for (const { step, file, safeTxHash } of proposals) {
    if (step === 'execute') await passTime(chain, timelock.delay)
    receipts.push(await executeProposal(chain, file, safeTxHash))
  }
  return receipts
}
