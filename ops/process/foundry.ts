import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { packageRoot } from '../package-root.js'

/** The path of a real Foundry binary. The build needs that before any TypeScript can run, so the code is in tools/. */
export async function foundryBinary(tool: 'forge' | 'anvil'): Promise<string> {
  const tools: typeof import('../../tools/foundry.js') = await import(
    pathToFileURL(join(packageRoot, 'tools/foundry.js')).href
  )
  return tools.foundryBinary(tool)
}
