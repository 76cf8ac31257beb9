import assert from 'node:assert/strict'
import { test } from 'node:test'
import { formatTime } from '../../../sdk/format.js'
import { shownTime } from './rows.js'

test('a stored time is shown as any other is', () => {
  for (let seconds = 0; seconds < 2 ** 32; seconds += 1_000_003) assert.equal(shownTime(seconds), formatTime(seconds))
  for (const seconds of [86_399, 86_400, 3599, 3600]) assert.equal(shownTime(seconds), formatTime(seconds))
})
