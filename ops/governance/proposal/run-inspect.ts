import { note, type Result } from '../../cli/output.js'
import { type InspectOptions, inspectProposal } from './inspect.js'
import { reportOf, warningBlock } from './report.js'

/** `stoa proposal inspect` */
export async function runInspect(
  file: string,
  options: InspectOptions & { strict?: boolean; json?: boolean },
): Promise<Result> {
  const inspection = await inspectProposal(file, options)
  const warned = inspection.warnings.length > 0
  if (warned && options.json) note(warningBlock(inspection.warnings))
  return { ...reportOf(inspection), failed: warned && options.strict }
}
