import { type ReactNode, useState } from 'react'
import { type Allowlist, explainError, parseAllowlist } from '../../../sdk/index.js'
import { readJson } from '../data/json.js'
import { Field } from '../ui/field.js'

/** Lets a person load an allowlist from their own disk. A file that is none gives `undefined`. */
export function AllowlistFile({ onLoad }: { onLoad: (allowlist: Allowlist | undefined) => void }): ReactNode {
  const [fault, setFault] = useState<string>()
  async function load(file: File | undefined): Promise<void> {
    try {
      onLoad(file && parseAllowlist(await readJson(file.name, file)))
      setFault(undefined)
    } catch (error) {
      onLoad(undefined)
      setFault(explainError(error).message)
    }
  }
  return (
    <Field
      label="Allowlist file"
      type="file"
      accept=".json,application/json"
      help="The file that this season’s organisers published. It stays on this device."
      fault={fault}
      onChange={({ target }) => load(target.files?.[0])}
    />
  )
}
