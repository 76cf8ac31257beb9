import assert from 'node:assert/strict'
import { test } from 'node:test'
import { tempFolder } from '../../testing/stoa.js'
import { readJournal, writeJournal } from './journal.js'

test('a deployment that a later release began is named as such', () => {
  const place = { cwd: tempFolder(), chainId: 1 }
  writeJournal(place, { version: 2 })
  assert.throws(() => readJournal(place), { message: /1.pending.json has format version 2/, hint: /Update/ })
})
