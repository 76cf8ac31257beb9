import { formatEther, zeroAddress } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { readCutCall } from '../../../sdk/governance/cut-call.js'
import { type DecodedCall, decodeCall, findFunction } from '../../../sdk/governance/decode-call.js'
import type { FoundCall, Names } from '../../chain/change/name-contracts.js'
import { checkCut } from './check-cut.js'
import type { Warning } from './warning.js'

const TIMELOCK_STEPS = /^((schedule|execute)(Batch)?|cancel)$/

function checkTarget(
  { to, data, nested }: FoundCall,
  functionName: string | undefined,
  { contracts }: Names,
): Warning[] {
  const kind = contracts[to]?.kind
  const what = functionName ?? 'an unknown function'
  if (kind === 'diamond' || kind === 'season') return []
  if (kind === 'safe') {
    // An empty call to itself is how a Safe uses up a nonce.
    if (data === '0x') return []
    return [
      { code: 'safe-change', message: `It calls ${what} on the Safe itself, which can change who controls the Safe.` },
    ]
  }
  if (kind === 'timelock') {
    if (TIMELOCK_STEPS.test(what) && !nested) return []
    return [
      {
        code: 'timelock-change',
        message: `It calls ${what} on the timelock, which can change its delay or who controls it.`,
      },
    ]
  }
  return [
    {
      code: 'unknown-target',
      message: `It calls ${to}, which is not known as the diamond, one of its seasons, or its timelock.`,
    },
  ]
}

function checkFunction({ to, data }: Call, decoded: DecodedCall | undefined): Warning[] {
  if (data === '0x') return []
  if (!decoded) {
    return [
      { code: 'unknown-function', message: `The call to ${to} (${data.slice(0, 10)}) fits no function of this build.` },
    ]
  }
  const { item, args, exact } = decoded
  const warnings: Warning[] = []
  if (!exact) {
    warnings.push({
      code: 'misleading-encoding',
      message: `The call of ${item.name} holds bytes that its arguments do not show.`,
    })
  }
  if (item.name === 'transferOwnership' && args[0] !== zeroAddress) {
    warnings.push({ code: 'owner-change', message: `It changes the owner: ${args[0]} can then take over ${to}.` })
  }
  if (item.name === 'acceptOwnership') {
    warnings.push({
      code: 'owner-change',
      message: `It changes the owner of ${to}, to the account that makes the call.`,
    })
  }
  return warnings
}

/** What is wrong or dangerous in one call, leaving aside any calls inside it. */
export function checkCall(call: FoundCall, names: Names, cutCount: bigint | undefined): Warning[] {
  const { to, data, value } = call
  const decoded = decodeCall(data, findFunction(data.slice(0, 10), names.abis))
  const cut = readCutCall(data)
  return [
    ...checkTarget(call, decoded?.item.name, names),
    ...(value ? [{ code: 'value' as const, message: `It sends ${formatEther(value)} ether to ${to}.` }] : []),
    ...checkFunction(call, decoded),
    ...(cut ? checkCut(cut, names, names.contracts[to]?.kind === 'diamond' ? cutCount : undefined) : []),
  ]
}
