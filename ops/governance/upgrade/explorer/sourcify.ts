// Sourcify's API, version 2.
import type { Address } from 'viem'
import * as z from 'zod/mini'
import { StoaError } from '../../../../sdk/errors.js'
import { Api, type ApiOptions, excerpt } from './api.js'
import type { Explorer, Submission, Verdict } from './explorer.js'

const match = z.object({ match: z.nullable(z.string()) })
const problem = z.object({ customCode: z.string(), message: z.string() })
const ticket = z.object({ verificationId: z.string() })
const progress = z.object({ isJobCompleted: z.boolean(), contract: z.optional(match), error: z.nullish(problem) })

function verdictOf({ customCode, message }: z.infer<typeof problem>): Verdict {
  if (customCode === 'already_verified') return { status: 'already-verified' }
  // An earlier run's job is still going, or Sourcify's own node has not seen the contract yet.
  const passes = /^(duplicate_verification_request|contract_not_deployed|cannot_fetch_bytecode|job_not_found)$/
  return { status: passes.test(customCode) ? 'pending' : 'failed', reason: excerpt(message) }
}

/** Sourcify, which needs no key. */
export class Sourcify implements Explorer {
  readonly name: string
  readonly #api: Api
  readonly #options: ApiOptions

  constructor(options: ApiOptions) {
    this.#api = new Api('Sourcify', options)
    this.#options = options
    this.name = this.#api.name
  }

  isVerified(address: Address): Promise<boolean> {
    return this.#api.ask(this.#url(`contract/${this.#options.chainId}/${address}`), {}, ({ status, json }) => {
      const refusal = status === 400 && problem.safeParse(json).data
      if (refusal) throw new StoaError(`${this.name} refused: ${excerpt(refusal.message)}`)
      const answer = match.safeParse(json).data
      return answer && answer.match !== null
    })
  }

  submit({ address, contract, compilerVersion, input }: Submission): Promise<Verdict> {
    const body = JSON.stringify({
      stdJsonInput: input,
      compilerVersion: compilerVersion.replace(/^v/, ''),
      contractIdentifier: contract,
    })
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body }
    return this.#api.ask<Verdict>(this.#url(`verify/${this.#options.chainId}/${address}`), request, (reply) => {
      const job = ticket.safeParse(reply.json).data?.verificationId
      if (job) return { status: 'pending', job }
      return this.#refusal(reply.status, reply.json)
    })
  }

  check(job: string): Promise<Verdict> {
    return this.#api.ask<Verdict>(this.#url(`verify/${encodeURIComponent(job)}`), {}, ({ status, json }) => {
      const state = progress.safeParse(json).data
      if (!state) return this.#refusal(status, json)
      if (!state.isJobCompleted) return { status: 'pending', job }
      if (state.error) return verdictOf(state.error)
      return state.contract?.match ? { status: 'verified' } : { status: 'failed', reason: 'It found no match.' }
    })
  }

  /** Nothing for a rate limit, which says nothing of the contract. */
  #refusal(status: number, json: unknown): Verdict | undefined {
    const refusal = problem.safeParse(json).data
    const verdict = refusal && verdictOf(refusal)
    return status === 429 && verdict?.status === 'failed' ? undefined : verdict
  }

  #url(path: string): URL {
    const url = new URL(this.#options.url)
    url.pathname = `${url.pathname.replace(/(\/v2)?\/*$/, '')}/v2/${path}`
    return url
  }
}
