import { StoaError } from '../../sdk/errors.js'
import { quote } from '../../sdk/format.js'
import { LAST_SECOND } from '../../sdk/limits.js'
import { clean } from './text.js'

const EXAMPLE = 'Write it as 2027-03-04T09:00:00Z, as 2027-03-04 09:00 +01:00, or in Unix seconds.'
const DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)/
const CLOCK = /^(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]0+)?)?(?: ?([AP]M))?/i
const ZONE = /^ *(?:Z|UTC|GMT|(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$/i

function fromSeconds(seconds: number): number | string {
  if (seconds >= 1e12) return 'looks like milliseconds'
  if (seconds > LAST_SECOND) return 'is past February 2106, the last time that a season can store'
  // 2027 and 20270304 would otherwise be times in 1970.
  return seconds < 1e9 ? 'would be a time before 2002' : seconds
}

/** Unix seconds, or why the text is not one certain moment. */
function toSeconds(text: string): number | string {
  if (/^\d+(\.0+)?$/.test(text)) return fromSeconds(Number(text))
  if (/^\d\d?[-/.]\d\d?[-/.]\d{2,4}\b/.test(text)) return 'is ambiguous: day and month could be in either order'
  const date = DATE.exec(text)
  if (!date) return 'is not a time'
  const clock = CLOCK.exec(text.slice(date[0].length))
  const rest = text.slice(date[0].length + (clock?.[0].length ?? 0))
  if (rest === '') return clock ? 'has no time zone' : 'has no time of day and no time zone'
  const zone = ZONE.exec(rest)
  if (!zone) return /^ *[A-Z][A-Z/_]+$/i.test(rest) ? 'names its time zone, which is ambiguous' : 'is not a time'

  const [year = 0, month = 0, day = 0] = date.slice(1).map(Number)
  const [written = 0, minute = 0, second = 0] = (clock?.slice(1, 4) ?? []).map((part) => Number(part ?? 0))
  const half = clock?.[4]?.toUpperCase()
  const hour = half ? (written % 12) + (half === 'PM' ? 12 : 0) : written
  const moment = new Date(Date.UTC(year, month - 1, day, hour, minute, second))
  const onCalendar = moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day
  if (!onCalendar || minute > 59 || second > 59 || (half && written > 12)) return 'is not on the calendar'
  const offset = (Number(zone[2] ?? 0) * 60 + Number(zone[3] ?? 0)) * (zone[1] === '-' ? -60 : 60)
  return fromSeconds(moment.getTime() / 1000 - offset)
}

/** Unix seconds, or a message that says what is wrong and how to write it. */
export function readTime(text: string): number | string {
  const result = toSeconds(clean(text).replace(/\s/g, ' ').replace('−', '-'))
  return typeof result === 'number' ? result : `${quote(text)} ${result}. ${EXAMPLE}`
}

/** The Unix seconds of a flag's value. A time that could mean two moments is refused. */
export function parseTime(text: string, flag: string): number {
  const result = readTime(text)
  if (typeof result === 'string') throw new StoaError(`${flag}: ${result}`)
  return result
}
