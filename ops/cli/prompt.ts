import { createInterface } from 'node:readline'
import { Writable } from 'node:stream'
import { StoaError } from '../../sdk/errors.js'

/** Whether there is a person to ask. */
export function canAsk(): boolean {
  return process.stdin.isTTY === true
}

/** Asks on the terminal. A hidden answer is not echoed. Ctrl-C and Ctrl-D reject. */
export function ask(question: string, { hidden = false } = {}): Promise<string> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr
  const terminal = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 })
  if (hidden) process.stderr.write(question)
  return new Promise((resolve, reject) => {
    let answer: string | undefined
    terminal.once('close', () => {
      if (hidden || answer === undefined) process.stderr.write('\n')
      if (answer === undefined) reject(new StoaError('Stopped at the question.'))
      else resolve(answer)
    })
    terminal.question(question, (text) => {
      answer = text
      terminal.close()
    })
  })
}
