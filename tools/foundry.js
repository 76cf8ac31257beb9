import { createRequire } from 'node:module'

/**
 * The path of a real Foundry binary. The npm packages' own `bin` wrappers exit 0 when the tool fails, so nothing
 * here runs them.
 * @param {'forge' | 'anvil'} tool
 * @returns {string}
 */
export function foundryBinary(tool) {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  const file = process.platform === 'win32' ? `${tool}.exe` : tool
  try {
    return createRequire(import.meta.url).resolve(`@foundry-rs/${tool}-${platform}/bin/${file}`)
  } catch (cause) {
    throw new Error(`${tool} is not installed for ${platform}. Run "npm install" with optional dependencies on.`, {
      cause,
    })
  }
}
