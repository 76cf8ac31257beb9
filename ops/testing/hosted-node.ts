// What hosted nodes do and Anvil does not. Each takes the proxy's options, the next one, and a way to ask the chain.
import { decodeAbiParameters, parseTransaction, recoverTransactionAddress, size, slice, toHex } from 'viem'

const failure = (code, message, more) => ({ error: { code, message }, ...more })
const isNumber = (tag) => typeof tag === 'string' && /^0x[0-9a-f]{1,16}$/i.test(tag)
/** Which parameter names the block, for each method that reads state. */
const STATE = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_simulateV1: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
  eth_getAccountInfo: 1,
  eth_getStorageAt: 2,
  eth_getProof: 2,
}

export function limitingRate(options, next) {
  let served = []
  let count = 0
  return async (request) => {
    if (!options.rateLimit) return next(request)
    const { perSecond = Infinity, every = Infinity, status = 200, retryAfter } = options.rateLimit
    served = served.filter((time) => time > Date.now() - 1000)
    if (++count % every === 0 || served.length >= perSecond) {
      return failure(-32016, 'over rate limit', { status, headers: retryAfter && { 'retry-after': retryAfter } })
    }
    served.push(Date.now())
    return next(request)
  }
}

export function limitingLogs(options, next) {
  const numberOf = async (tag) =>
    tag === 'earliest'
      ? 0
      : Number(isNumber(tag) ? tag : (await next({ method: 'eth_blockNumber', params: [] })).result)
  return async (request) => {
    if (request.method !== 'eth_getLogs') return next(request)
    const [{ fromBlock, toBlock, blockHash }] = request.params
    const { blocks, style = 'alchemy' } = options.logRange ?? {}
    if (blocks !== undefined && !blockHash && (await numberOf(toBlock)) - (await numberOf(fromBlock)) >= blocks) {
      const from = await numberOf(fromBlock)
      const works = `this block range should work: [${toHex(from)}, ${toHex(from + blocks - 1)}]`
      return {
        alchemy: failure(-32600, `You can make eth_getLogs requests with up to a ${blocks} block range, and ${works}`, {
          status: 400,
        }),
        quicknode: failure(-32614, `eth_getLogs is limited to a ${blocks.toLocaleString('en')} range`, { status: 413 }),
        mute: failure(-32602, 'invalid params'),
      }[style]
    }
    const answer = await next(request)
    return { ...answer, result: answer.result?.filter((log) => Number(log.blockNumber) >= (options.logsFrom ?? 0)) }
  }
}

export async function lagging(options, next, chain) {
  // When each head was first seen.
  let heads = options.lagMs ? [{ number: Number(await chain('eth_blockNumber')), at: 0 }] : []
  let count = 0
  async function shownHead() {
    const number = Number(await chain('eth_blockNumber'))
    if (number < heads[0]?.number || heads.length === 0) heads = [{ number, at: 0 }]
    if (number > heads.at(-1).number) heads.push({ number, at: Date.now() })
    while (heads[1]?.at <= Date.now() - options.lagMs) heads.shift()
    return { shown: Math.min(heads[0].number, number), real: number }
  }

  return async (request) => {
    const { method, params } = request
    if (!options.lagMs) {
      heads = []
      return next(request)
    }
    const { shown, real } = await shownHead()
    if (method.startsWith('eth_send')) return next(request).finally(shownHead)
    if (++count % (options.lagEvery ?? 1) !== 0) return next(request)
    if (method === 'eth_blockNumber') return { result: toHex(shown) }
    if (method === 'eth_fillTransaction') return failure(-32601, `the method ${method} does not exist`)
    if (method === 'eth_getLogs' && !params[0].blockHash) {
      const { fromBlock = 'latest', toBlock = 'latest' } = params[0]
      if (isNumber(toBlock) && Number(toBlock) > shown) return failure(-32000, 'header not found')
      const named = (tag) => (tag === 'latest' ? toHex(shown) : tag)
      return next({ method, params: [{ ...params[0], fromBlock: named(fromBlock), toBlock: named(toBlock) }] })
    }
    const index = method === 'eth_getBlockByNumber' ? 0 : STATE[method]
    if (index === undefined) return next(request)
    const tag = params[index] ?? 'latest'
    if (isNumber(tag) && Number(tag) > shown)
      return index === 0 ? { result: null } : failure(-32000, 'header not found')
    const isOld = tag === 'latest' || (tag === 'pending' && shown < real)
    return next(isOld ? { method, params: Object.assign([...params], { [index]: toHex(shown) }) } : request)
  }
}

export function pruning(options, next, chain) {
  return async (request) => {
    const tag = options.stateBlocks && request.params[STATE[request.method]]
    if (!tag) return next(request)
    const hash = tag.blockHash ?? (tag.length === 66 && tag)
    const number = hash ? (await chain('eth_getBlockByHash', hash, false))?.number : (tag.blockNumber ?? tag)
    const isGone = isNumber(number) && (await chain('eth_blockNumber')) - number >= options.stateBlocks
    return isGone ? failure(-32000, `missing trie node ${'ab'.repeat(32)} (path )`) : next(request)
  }
}

export function simulating(options, next) {
  return async (request) => {
    if (request.method !== 'eth_simulateV1') return next(request)
    if (options.simulate === false) return failure(-32601, 'the method eth_simulateV1 does not exist/is not available')
    const answer = await next(request)
    let left = options.simulateGas ?? Infinity
    for (const call of answer.result?.flatMap(({ calls }) => calls) ?? []) {
      // As in geth, a call gets what is left of the budget.
      if (Number(call.gasUsed) > left) {
        const error = { code: -32015, message: 'out of gas' }
        Object.assign(call, { status: '0x0', returnData: '0x', logs: [], gasUsed: toHex(left), error })
      }
      left -= Number(call.gasUsed)
    }
    return answer
  }
}

export function onOpStack(options, next, chain) {
  const ORACLE = '0x420000000000000000000000000000000000000f'
  const SIGNATURE_BYTES = 68
  const feeFor = (bytes) => BigInt(bytes) * options.l1FeePerByte
  return async (request) => {
    if (!options.l1FeePerByte) return next(request)
    const [first] = request.params
    if (request.method === 'eth_call' && first.to?.toLowerCase() === ORACLE) {
      const [unsigned] = decodeAbiParameters([{ type: 'bytes' }], slice(first.data ?? first.input, 4))
      return { result: toHex(feeFor(size(unsigned) + SIGNATURE_BYTES), { size: 32 }) }
    }
    if (request.method !== 'eth_sendRawTransaction') return next(request)
    const { gas, maxFeePerGas, gasPrice, value = 0n } = parseTransaction(first)
    const from = await recoverTransactionAddress({ serializedTransaction: first })
    const cost = gas * (maxFeePerGas ?? gasPrice) + value + feeFor(size(first))
    const canPay = BigInt(await chain('eth_getBalance', from, 'latest')) >= cost
    return canPay ? next(request) : failure(-32000, 'insufficient funds for gas * price + value')
  }
}
