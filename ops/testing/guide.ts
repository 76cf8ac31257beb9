// A person at a terminal, who types a guide's commands one by one and answers their questions.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { packageRoot } from '../package-root.js'

/** A terminal, unlike a pipe, keeps no process alive while it is not being read. */
const AS_TERMINAL = `const { stdin } = process
stdin.isTTY = true
stdin.on('pause', () => stdin.unref?.()).on('resume', () => stdin.ref?.())`

/** The lines of a page's `sh` blocks, as `{ heading, command }`. A here-document stays with its command. */
export function commandsIn(page) {
  return readFileSync(join(packageRoot, page), 'utf8')
    .split(/^##+ /m)
    .flatMap((section) => {
      const script = Array.from(section.matchAll(/```sh\n([^`]+)```/g), ([, block]) => block).join('')
      const commands = script.match(/^.*<<(\w+)\n[\s\S]*?\n\1$|^.+$/gm) ?? []
      return commands.map((command) => ({ heading: section.split('\n')[0], command }))
    })
}

/**
 * A shell in `cwd`, whose `env` carries over from one command to the next. `answers` pairs a pattern for each question with
 * what is typed. `run` gives all that a command printed, and fails with that if the command does.
 */
export function openShell(cwd, variables, answers) {
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(AS_TERMINAL)}`
  const shell = { env: { ...variables, NODE_OPTIONS } }
  shell.run = async (command) => {
    const script = `set -ea\n{ ${command}\n} 3>&-\nenv -0 >&3`
    const child = spawn('bash', ['--norc', '-c', script], { cwd, env: shell.env, stdio: Array(4).fill('pipe') })
    let [shown, answered] = ['', 0]
    const watch = (chunk) => {
      shown += chunk
      const answer = answers.find(([question]) => question.test(shown.slice(answered)))?.[1]
      if (answer === undefined) return
      answered = shown.length
      child.stdin.write(`${answer}\r`)
    }
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', watch)
    // A question that has no answer here would wait for ever.
    const giveUp = setTimeout(() => child.stdin.end(), 300_000)
    const [dump, [code]] = await Promise.all([text(child.stdio[3]), once(child, 'close')])
    clearTimeout(giveUp)
    assert.equal(code, 0, `${command}\n${shown}`)
    shell.env = Object.fromEntries(Array.from(dump.matchAll(/(\w+)=([^\0]*)\0/g), ([, name, value]) => [name, value]))
    return shown
  }
  return shell
}
