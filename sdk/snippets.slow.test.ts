// The manual's JavaScript and TypeScript. A page's snippets are one program, which is compiled and run.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { promisify } from 'node:util'
import ts from 'typescript'
import { startLocalStack } from '../ops/local/stack.js'
import { packageRoot } from '../ops/package-root.js'
import { anvilKey } from '../ops/process/anvil.js'
import { accounts, testClient } from '../ops/testing/chain.js'
import { startEns } from '../ops/testing/ens.js'
import { deploySafe } from '../ops/testing/governance.js'
import { tempFolder } from '../ops/testing/stoa.js'
import { spawnServer } from '../server/testing/server.js'
import { getSale, grantRole, setSale } from './index.js'

const run = promisify(execFile)
await run(process.execPath, ['tools/main.js', 'build', 'types'], { cwd: packageRoot })

const folder = tempFolder()
const stack = await startLocalStack({ folder, allModules: true })
after(stack.stop)
const { diamond, rpcUrl, gatewayUrl } = stack
const choices = { rule: 'voucher', signer: accounts[0].address }
const { season } = await stack.launch(join(packageRoot, 'examples/seasons/still-water'), choices)
const chain = { client: testClient(rpcUrl, 31337, 0), url: rpcUrl, cwd: folder }
const safe = await deploySafe(chain)
await grantRole(chain.client, { diamond, role: 'guardian', account: safe })
const sale = { diamond, seasonId: season.id }
const terms = { ids: [{ from: 7, to: 7 }], stages: [{ opens: 1, closes: 4e9, price: 5n }] }
await setSale(chain.client, { ...sale, terms, payees: [{ account: accounts[8].address, bps: 10_000 }] })
const apiKey = 'the-token-of-the-backend'
const ens = await startEns({ 'ada.eth': accounts[3].address })
const server = await spawnServer(chain, {
  args: ['--gateway', gatewayUrl],
  env: { STOA_API_KEY: apiKey, STOA_SIGNER_KEY: anvilKey(0), STOA_PRIVATE_KEY: anvilKey(7), STOA_ENS_RPC_URL: ens.url },
})
await server.caughtUp()

/** What a snippet may take for granted, as its page's reader has it. The first page of the SDK takes nothing. */
const GIVEN = `
import * as viem from 'viem'
const client = viem.createPublicClient({ transport: viem.http('${rpcUrl}') })
const diamond = '${diamond}', safe = '${safe}', url = '${server.url}', apiKey = '${apiKey}'
const pastedLocation = '${season.baseUri}'
const save = async (text: string): Promise<unknown> => JSON.parse(text)
`
const ALSO_GIVEN = {
  'docs/sales.md': `
import { foundry } from 'viem/chains'
const wallet = viem.createWalletClient({ account: '${accounts[5].address}', chain: foundry, transport: viem.http('${rpcUrl}') })
const seasonId = ${season.id}, season = '${season.address}'
`,
}
const STAND_INS = { 'https://example.mypinata.cloud': gatewayUrl, 'https://rewards.example.org': server.url }
/** In JavaScript, only a name or a module that is missing counts. */
const MISSING = [2304, 2305, 2307, 2552, 2724]

mkdirSync(join(folder, 'node_modules'))
symlinkSync(packageRoot, join(folder, 'node_modules/stoa-seasons'))
symlinkSync(join(packageRoot, 'node_modules/viem'), join(folder, 'node_modules/viem'))

const pages = ['README.md', ...readdirSync(join(packageRoot, 'docs')).map((name) => `docs/${name}`)]
const programs = pages.flatMap((page) => {
  const text = page.endsWith('.md') ? readFileSync(join(packageRoot, page), 'utf8') : ''
  const snippets = [...text.matchAll(/^ *```(js|ts|javascript|typescript)\n(.*?)^ *```/gms)]
  if (snippets.length === 0) return []
  const isTyped = snippets.some(([, language]) => language.startsWith('t'))
  const code = snippets
    .map(([, , snippet]) => snippet)
    .join('\n')
    .replaceAll('stoa-seasons-sdk', 'stoa-seasons')
    .replace(/https:\/\/[\w.-]+/g, (host) => STAND_INS[host] ?? assert.fail(`${page} needs a stand-in for ${host}.`))
  const path = join(folder, `${page.replace(/\W/g, '-')}.${isTyped ? 'mts' : 'mjs'}`)
  writeFileSync(path, isTyped ? GIVEN + (ALSO_GIVEN[page] ?? '') + code : code)
  return [{ page, path, isTyped }]
})

const compiled = ts.createProgram(
  programs.map(({ path }) => path),
  {
    ...{ strict: true, checkJs: true, allowJs: true, skipLibCheck: true, noEmit: true },
    ...{ module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 },
    ...{ types: ['node'], typeRoots: [join(packageRoot, 'node_modules/@types')] },
  },
)
const printed = {}

for (const { page, path, isTyped } of programs) {
  test(`the snippets of ${page} compile and run`, async () => {
    const source = compiled.getSourceFile(path)
    const faults = [
      ...compiled.getSyntacticDiagnostics(source),
      ...compiled.getSemanticDiagnostics(source).filter(({ code }) => isTyped || MISSING.includes(code)),
    ]
    assert.deepEqual(
      faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
      [],
    )
    const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 }
    writeFileSync(`${path}.mjs`, ts.transpileModule(source.text, { compilerOptions }).outputText)
    const env = { STOA_RPC_URL: rpcUrl, STOA_PRIVATE_KEY: anvilKey(0), DIAMOND: diamond }
    printed[page] = (await run(process.execPath, [`${path}.mjs`], { env })).stdout
  })
}

test('the first page of the SDK prints what it says it does', () => {
  assert.match(printed['docs/integrating.md'], /balance: 1.*outcome: 'delivered'.*has already minted token 1\./s)
})

test('the page on sales buys a token', async () => {
  assert.equal((await getSale(chain.client, sale)).sold, 1)
})
