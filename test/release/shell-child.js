// The process behind `openShell`.
import { createProgram } from '../../dist/ops/commands/program.js'

let stdout = ''
process.stdout.write = (text) => {
  stdout += text
  return true
}

process.on('message', async ({ args, env }) => {
  stdout = ''
  Object.assign(process.env, env)
  try {
    await createProgram().parseAsync(args, { from: 'user' })
    process.send(process.exitCode ? { failure: stdout } : { stdout })
  } catch (error) {
    process.send({ failure: error.stack })
  }
  process.exitCode = 0
  for (const name of Object.keys(env)) delete process.env[name]
})
