// Etherscan's API, version 2. It answers nearly everything with HTTP 200, and says what happened in `result`.
import type { Address } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../../../../sdk/errors.js'
import { PassingFailure } from '../../../../sdk/retry.js'
import { Api, type ApiOptions, excerpt } from './api.js'
import type { Explorer, Submission, Verdict } from './explorer.js'

const envelope = z.object({ status: z.string(), message: z.nullish(z.string()), result: z.optional(z.unknown()) })
const sources = z.array(z.object({ SourceCode: z.nullish(z.string()), SimilarMatch: z.nullish(z.string()) }))

interface Answer {
  isOk: boolean
  result: unknown
  text: string
}

function verdictOf(text: string): Verdict {
  if (/already verified/i.test(text)) return { status: 'already-verified' }
  // Its index is behind the chain, or it has forgotten the job.
  return { status: /unable to locate|not a smart.contract/i.test(text) ? 'pending' : 'failed', reason: text }
}

/** Etherscan with its sister sites, such as Basescan, or another explorer that has its API. */
export class Etherscan implements Explorer {
  readonly name: string
  readonly #api: Api
  readonly #options: ApiOptions & { key: string | undefined }

  constructor(options: ApiOptions & { key: string | undefined }) {
    this.#api = new Api('Etherscan', options)
    this.#options = options
    this.name = this.#api.name
  }

  async isVerified(address: Address): Promise<boolean> {
    const { isOk, result, text } = await this.#call({ action: 'getsourcecode', address })
    if (!isOk && /not verified/i.test(text)) return false
    const found = isOk && sources.safeParse(result).data
    if (!found) throw this.#refusal(text)
    // A similar match shows the source that was given for another address.
    return found.some(({ SourceCode, SimilarMatch }) => SourceCode && !SimilarMatch)
  }

  async submit({ address, contract, compilerVersion, input, constructorArguments }: Submission): Promise<Verdict> {
    const digits = constructorArguments?.slice(2) ?? ''
    const form = new URLSearchParams({
      contractaddress: address,
      codeformat: 'solidity-standard-json-input',
      sourceCode: JSON.stringify(input),
      contractname: contract,
      compilerversion: compilerVersion,
      constructorArguments: digits,
      // The field's first spelling, which other explorers copied.
      constructorArguements: digits,
    })
    const { isOk, text } = await this.#call({ action: 'verifysourcecode' }, form)
    return isOk && /^[\w-]+$/.test(text) ? { status: 'pending', job: text } : verdictOf(text)
  }

  async check(job: string): Promise<Verdict> {
    const { text } = await this.#call({ action: 'checkverifystatus', guid: job })
    if (/^(pending|in progress)/i.test(text)) return { status: 'pending', job }
    return /^pass/i.test(text) ? { status: 'verified' } : verdictOf(text)
  }

  #call(query: Record<string, string>, body?: URLSearchParams): Promise<Answer> {
    const { chainId, key } = this.#options
    const url = new URL(this.#options.url)
    const all = { chainid: String(chainId), module: 'contract', ...query, ...(key && { apikey: key }) }
    for (const [name, value] of Object.entries(all)) url.searchParams.set(name, value)
    return this.#api.ask(url, body ? { method: 'POST', body } : {}, ({ status, json, retryAfter }) => {
      const answer = envelope.safeParse(json).data
      if (!answer || status === 429) return undefined
      const { result, message } = answer
      const text = excerpt(typeof result === 'string' ? result : (message ?? ''))
      const isOk = answer.status === '1'
      if (!isOk && /daily|invalid api key/i.test(text)) throw this.#refusal(text)
      if (!isOk && /rate limit/i.test(text)) throw new PassingFailure('limits the rate of requests', retryAfter)
      return { isOk, result, text }
    })
  }

  #refusal(text: string): StoaError {
    const hint = 'Check STOA_EXPLORER_KEY, and that its plan covers this chain. --explorer sourcify needs no key.'
    return new StoaError(`${this.name} refused: ${text}`, { hint })
  }
}
