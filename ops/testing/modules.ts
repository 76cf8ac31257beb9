import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { openDiamond } from '../chain/diamond.js'
import { recordLayouts } from '../governance/compile/known-code.js'
import { ourModuleNames } from '../governance/compile/modules/manifest.js'
import { cutCall } from '../governance/cut/cut.js'
import { deterministicCall, undeployed } from '../governance/cut/deterministic.js'
import { refreshRecord } from '../governance/cut/refresh-record.js'
import { planUpgrade, survey } from '../governance/upgrade/plan.js'
import { packageRoot } from '../package-root.js'
import { listModules } from './chain.js'

/** The names of all our modules. */
export const allModules = ourModuleNames()

/**
 * Lists modules in the folder's diamond.json, and has account 0 make the planned cut without a rehearsal. On a
 * release's diamond that also brings the core up to date, as `upgrade apply` would.
 */
export async function addModules(chain, modules) {
  const { client, diamond } = chain
  listModules(chain, modules)
  const connection = await openDiamond(chain.options)
  const cut = await planUpgrade(connection, await survey(connection))
  const missing = await undeployed(connection, cut.contracts)
  recordLayouts(connection, cut.contracts)
  for (const call of [...missing.map(({ bytecode }) => deterministicCall(bytecode)), cutCall(diamond, cut)]) {
    await client.waitForTransactionReceipt({ hash: await client.sendTransaction(call) })
  }
  await refreshRecord(connection)
}

/** Copies the example module into the folder, and gives its entry for diamond.json. */
export function useExampleModule({ cwd }) {
  cpSync(join(packageRoot, 'examples/modules'), join(cwd, 'modules'), { recursive: true })
  return './modules/notices'
}
