// Loopback stand-ins for Sourcify and Etherscan. Each compiles what it is sent, and compares that with the chain.
import { randomUUID } from 'node:crypto'
import { text } from 'node:stream/consumers'
import { loadSolc } from '../governance/compile/solc/load.js'
import { serve } from './ipfs-services.js'

export const EXPLORER_KEY = 'ASECRETEXPLORERKEY0123456789ABCDEF'

const compiled = new Map()

/** The contract's `evm` output, or nothing if the input does not give it. `version` is `0.8.39+commit.…`. */
function compile(input, contract, version) {
  const solc = loadSolc()
  if (!solc.version().startsWith(`${version}.`) || !version.includes('+commit')) return undefined
  const [source, name] = contract.split(':')
  const outputs = ['evm.bytecode.object', 'evm.deployedBytecode.object', 'evm.deployedBytecode.immutableReferences']
  const settings = { ...input.settings, outputSelection: { [source]: { [name]: outputs } } }
  const json = JSON.stringify({ ...input, settings })
  if (!compiled.has(json)) compiled.set(json, JSON.parse(solc.compile(json)).contracts?.[source]?.[name]?.evm)
  return compiled.get(json)
}

async function isRuntimeCode({ client }, address, { object, immutableReferences }) {
  const code = Buffer.from(((await client.getCode({ address })) ?? '0x').slice(2), 'hex')
  for (const { start, length } of Object.values(immutableReferences).flat()) {
    if (start + length <= code.length) code.fill(0, start, start + length)
  }
  return code.toString('hex') === object
}

/** The code and arguments that created a contract, from the chain's traces. */
async function creationOf({ client }, address) {
  for (let block = await client.getBlockNumber(); block > 0n; block--) {
    const traces = await client.request({ method: 'trace_block', params: [`0x${block.toString(16)}`] })
    const found = traces.find(({ result }) => result?.address?.toLowerCase() === address.toLowerCase())
    if (found) return found.action.init
  }
}

/**
 * - `verified` has the addresses, in lower case, whose source it shows. `submitted` has one for each job.
 * - A job is pending when first asked about, and for as long as `isBusy` is set.
 * - `faults` are answered in turn, each in place of one request's usual reply. One that gives `false` lets it through.
 */
async function startExplorer(t, handle) {
  const explorer = { verified: new Set(), submitted: [], faults: [], jobs: new Map() }
  explorer.start = (address, matches) => {
    const id = randomUUID()
    explorer.jobs.set(id, { address, matches, asked: 0 })
    explorer.submitted.push(address)
    return id
  }
  explorer.finish = async (job) => {
    if (job.asked++ === 0 || explorer.isBusy) return 'pending'
    job.outcome ??= (await job.matches()) ? 'match' : 'mismatch'
    if (job.outcome === 'match') explorer.verified.add(job.address)
    return job.outcome
  }
  explorer.url = await serve(t, async (request, response) => {
    const reply = (status, json, headers) => response.writeHead(status, headers).end(JSON.stringify(json))
    const exchange = { request, response, reply, url: new URL(request.url, explorer.url), body: await text(request) }
    if (!explorer.faults.shift()?.(exchange)) await handle(explorer, exchange)
  })
  return explorer
}

export function startSourcify(t, chain) {
  return startExplorer(t, async (sourcify, { request, reply, url, body }) => {
    const refuse = (status, customCode, message) => reply(status, { customCode, message, errorId: randomUUID() })
    const [, route, id, given] = /^\/v2\/(contract|verify)\/([\w-]+)(?:\/(0x\w{40}))?$/.exec(url.pathname) ?? []
    if (!route) return refuse(404, 'route_not_found', 'The requested resource was not found.')
    if (!given) {
      const job = sourcify.jobs.get(id)
      if (!job) return refuse(404, 'job_not_found', `No verification job found for id ${id}`)
      const outcome = await sourcify.finish(job)
      const error = outcome === 'mismatch' ? { customCode: 'no_match', message: 'The bytecodes differ.' } : undefined
      const contract = { match: outcome === 'match' ? 'match' : null }
      return reply(200, { isJobCompleted: outcome !== 'pending', verificationId: id, contract, error })
    }
    if (id !== String(chain.chainId)) return refuse(400, 'unsupported_chain', `Chain ${id} is not supported.`)
    const address = given.toLowerCase()
    const isVerified = sourcify.verified.has(address)
    if (route === 'contract') return reply(isVerified ? 200 : 404, { match: isVerified ? 'match' : null, address })
    if (isVerified) return refuse(409, 'already_verified', 'The contract is already verified.')
    if ([...sourcify.jobs.values()].some((job) => job.address === address && !job.outcome)) {
      return refuse(429, 'duplicate_verification_request', 'The contract is already being verified.')
    }
    const fields = request.headers['content-type'] === 'application/json' ? JSON.parse(body) : {}
    const { stdJsonInput, compilerVersion, contractIdentifier } = fields
    if (!stdJsonInput?.language || !compilerVersion || !contractIdentifier) {
      return refuse(400, 'invalid_parameter', 'A required field is missing.')
    }
    const verificationId = sourcify.start(address, () => {
      const evm = compile(stdJsonInput, contractIdentifier, compilerVersion)
      return evm && isRuntimeCode(chain, address, evm.deployedBytecode)
    })
    reply(202, { verificationId })
  })
}

export function startEtherscan(t, chain) {
  return startExplorer(t, async (etherscan, { reply, url, body }) => {
    const ok = (result) => reply(200, { status: '1', message: 'OK', result })
    const notOk = (result) => reply(200, { status: '0', message: 'NOTOK', result })
    const fields = Object.fromEntries([...url.searchParams, ...new URLSearchParams(body)])
    const address = (fields.address ?? fields.contractaddress)?.toLowerCase()
    if (url.searchParams.get('chainid') !== String(chain.chainId)) return notOk('Missing or unsupported chainid')
    if (fields.apikey !== EXPLORER_KEY) return notOk('Invalid API Key')
    const action = `${fields.module}.${fields.action}`
    if (action === 'contract.getsourcecode') {
      return ok([{ SourceCode: etherscan.verified.has(address) ? '{{…}}' : '', SimilarMatch: '' }])
    }
    if (action === 'contract.checkverifystatus') {
      const job = etherscan.jobs.get(fields.guid)
      if (!job) return notOk('Unable to locate guid')
      const outcome = await etherscan.finish(job)
      if (outcome === 'match') return ok('Pass - Verified')
      return notOk(outcome === 'pending' ? 'Pending in queue' : 'Fail - Unable to verify')
    }
    if (action !== 'contract.verifysourcecode') return notOk('Error! Missing Or invalid Action name')
    if (etherscan.verified.has(address)) return notOk('Contract source code already verified')
    if (fields.codeformat !== 'solidity-standard-json-input') return notOk('Missing or invalid codeformat')
    if (!fields.compilerversion?.startsWith('v')) return notOk('Invalid Or Not supported solc version')
    const creation = await creationOf(chain, address)
    if (!creation) return notOk(`Unable to locate ContractCode at ${address}`)
    const guid = etherscan.start(address, () => {
      const evm = compile(JSON.parse(fields.sourceCode), fields.contractname, fields.compilerversion.slice(1))
      return evm && creation === `0x${evm.bytecode.object}${fields.constructorArguments}`
    })
    ok(guid)
  })
}
