import assert from 'node:assert/strict'
import { test } from 'node:test'
import { encodeFunctionData, parseAbi, zeroHash } from 'viem'
import { grantRole, pause } from '../access/govern.js'
import { diamondAbi } from '../generated/abi.js'
import { createSeason } from '../seasons/create-season.js'
import { timelockRoleIds } from './abi.js'
import { describeCall } from './describe-call.js'
import { operationId, scheduleCall } from './timelock.js'

const [diamond, timelock, account] = ['1', '2', '3'].map((digit) => `0x${digit.repeat(40)}`)
const settings = { name: 'Spring', symbol: 'SPR', baseUri: 'ipfs://x/', firstId: 1, tokenCount: 12, rule: 'voucher' }

test("a new season's settings are all shown", () => {
  const more = { signer: account, opens: 1_800_000_000, transferable: false, sets: [{ from: 3, to: 5 }] }
  const call = createSeason.call({
    diamond,
    settings: { ...settings, ...more, royalty: { receiver: account, bps: 250 } },
  })
  assert.deepEqual(describeCall(call, { contracts: { [diamond]: { name: 'the diamond' } } }), [
    `createSeason on the diamond (${diamond})`,
    '  Create the season "Spring" ("SPR"), and make it current.',
    '  Metadata: "ipfs://x/"',
    '  Tokens: 1 to 12',
    '  Sets: 3 to 5',
    '  Rule: voucher',
    `  Voucher signer: ${account}`,
    '  Minting: from 2027-01-15T08:00:00Z, with no end',
    '  Transferable: no',
    `  Royalty: 2.5% to ${account}`,
  ])
})

test('text in a call cannot pass for a line of the description', () => {
  const call = createSeason.call({ diamond, settings: { ...settings, name: 'A"\n  Rule: open\u202e\u2028' } })
  assert.match(describeCall(call)[1], /^ {2}Create the season "A\\"\\n {2}Rule: open\\u\{202e\}\\u\{2028\}" /)
})

test("the calls in a timelock's operation are shown inside it", () => {
  const calls = [
    pause.call({ diamond }),
    { ...grantRole.call({ diamond, role: 'operator', account }), value: 10n ** 18n },
  ]
  const operation = { timelock, calls, salt: zeroHash }
  assert.deepEqual(describeCall(scheduleCall(operation, 5400)), [
    `scheduleBatch on ${timelock}`,
    `  Schedule operation ${operationId(operation)}, to wait 90 minutes.`,
    `  pause on ${diamond}`,
    '    Pause: no token can be minted, moved or burned.',
    `  grantRole on ${diamond}, sending 1 ether`,
    `    Give the operator role to ${account}.`,
    '    It may then create, change and close seasons, airdrop, and with modules run sales, mirrors and levels.',
  ])
})

test("a timelock's role is named", () => {
  const data = encodeFunctionData({
    abi: diamondAbi,
    functionName: 'grantRole',
    args: [timelockRoleIds.proposer, account],
  })
  assert.match(describeCall({ to: timelock, data }).join('\n'), /role: "proposer"/)
})

test("a team's own function is shown as bytes, until its ABI is given", () => {
  const abi = parseAbi(['function setStreak(uint256 length)'])
  const call = { to: diamond, data: encodeFunctionData({ abi, args: [7n] }) }
  assert.deepEqual(describeCall(call), [`An unknown function on ${diamond}`, `  data: ${call.data}`])
  assert.deepEqual(describeCall(call, { abis: [abi] }), [`setStreak on ${diamond}`, '  length: 7'])
})
