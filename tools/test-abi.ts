// `npm run test:abi`: fails if this build lacks anything that a released version's interface had.
import { currentInterface, RELEASES } from './abi.js'
import { fail, filesIn, readText } from './run.js'

const current = await currentInterface()
const files = filesIn(RELEASES).filter((file) => file.endsWith('/abi.json'))
if (files.length === 0) fail([`${RELEASES} has no saved interface to compare with.`])

const problems = files.flatMap((file) => {
  const saved: { version: number; interface: Record<string, string[]> } = JSON.parse(readText(file))
  if (saved.version !== 1) return [`${file} is in format ${saved.version}, and this check reads only format 1.`]
  return Object.entries(saved.interface).flatMap(([part, lines]) =>
    lines.filter((line) => !current[part]?.includes(line)).map((line) => `Gone since ${file} (${part}): ${line}`),
  )
})
if (problems.length > 0) fail([...problems, 'A released interface can only be added to.'])
console.log(`The interface keeps everything in ${files.join(' and ')}.`)
