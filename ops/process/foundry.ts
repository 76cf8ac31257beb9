import { createRequire } from 'node:module'
import { StoaError } from '../../sdk/errors.js'

/** The path of a real Foundry binary. The npm packages' own `bin` wrappers exit 0 when the tool fails. */
export function foundryBinary(tool: 'forge' | 'anvil'): string {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  const file = process.platform === 'win32' ? `${tool}.exe` : tool
  try {
    return createRequire(import.meta.url).resolve(`@foundry-rs/${tool}-${platform}/bin/${file}`)
  } catch (cause) {
    throw new StoaError(`${tool} is not installed for ${platform}.`, {
      hint: 'Run "npm install" with optional dependencies on.',
      cause,
    })
  }
}
