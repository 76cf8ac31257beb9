import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseTime } from './time.js'

test('every spelling of one moment gives the same second', () => {
  const seconds = Date.UTC(2027, 2, 4, 9) / 1000
  const spellings = [
    `${seconds}`,
    '2027-03-04T09:00:00Z',
    '2027-03-04T09:00:00.000z',
    ' 2027/3/4 9:00 UTC ',
    '2027-03-04 10:00 +01:00',
    '2027-03-04T14:30+0530',
    '2027-03-04 1:00 AM GMT-8',
    '2027-03-04 12:00 PM +03',
  ]
  for (const text of spellings) assert.equal(parseTime(text, '--opens'), seconds, text)
})

test('a time that could mean two moments, or none, is refused with the reason', () => {
  const refusals = {
    '03/04/2027': /day and month could be in either order/,
    '2027-03-04': /no time of day and no time zone/,
    '2027-03-04T09:00': /has no time zone/,
    '2027-03-04 09:00 CST': /names its time zone, which is ambiguous/,
    '2027-02-30T09:00Z': /not on the calendar/,
    '2027-03-04T25:00Z': /not on the calendar/,
    '2107-01-01T00:00Z': /past February 2106/,
    1804150800000: /milliseconds/,
    20270304: /before 2002/,
    soon: /^StoaError: --opens: "soon" is not a time/,
  }
  for (const [text, reason] of Object.entries(refusals)) assert.throws(() => parseTime(text, '--opens'), reason)
})
