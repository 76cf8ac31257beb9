import { type ReactNode, useEffect, useState } from 'react'
import type { Hex } from 'viem'
import { explainError, type MetadataFolder, type SeasonKind } from '../../../sdk/index.js'
import { useNames } from '../accounts/names.js'
import { Field } from '../ui/field.js'
import { Notice } from '../ui/notice.js'
import type { ReadAllowlist } from './read-allowlist.js'

interface AllowlistFieldProps {
  folder: MetadataFolder
  kind: SeasonKind
  root: Hex | undefined
  onRoot: (root: Hex | undefined) => void
}

/** Takes the root from a built allowlist, or from a list of accounts, whose allowlist it offers to download. */
export function AllowlistField({ folder, kind, root, onRoot }: AllowlistFieldProps): ReactNode {
  const names = useNames()
  const [file, setFile] = useState<File>()
  const [ids, setIds] = useState('')
  const [found, setFound] = useState<{ reading?: ReadAllowlist['reading']; href?: string; fault?: string }>({})

  useEffect(() => {
    if (!file) return
    let [isCurrent, href] = [true, '']
    import('./read-allowlist.js')
      .then(({ readAllowlist }) => readAllowlist(file, ids, { ...folder, kind }, names))
      .then(({ allowlist, reading }) => {
        if (!isCurrent) return
        if (reading) href = URL.createObjectURL(new Blob([`${JSON.stringify(allowlist, null, 2)}\n`]))
        setFound({ reading, href })
        onRoot(allowlist.root)
      })
      .catch((error) => {
        const { message, hint = '' } = explainError(error)
        if (isCurrent) setFound({ fault: `${message} ${hint}` })
      })
    onRoot(undefined)
    return () => {
      isCurrent = false
      URL.revokeObjectURL(href)
      setFound({})
    }
  }, [file, ids, folder, kind, names, onRoot])

  return (
    <div className="stack prose">
      <Field
        label="Allowlist file"
        type="file"
        help={root ? `Root ${root}` : 'A list of accounts, or the file that “stoa allowlist build” wrote.'}
        required={!root}
        fault={found.fault}
        onChange={({ target }) => {
          setFile(target.files?.[0])
          onRoot(undefined)
        }}
      />
      <Field
        label="Token ids (--ids)"
        help="For rows of a list that have none: 3, 1 2 or 4-6."
        value={ids}
        onChange={({ target }) => setIds(target.value)}
      />
      {found.reading && (
        <Notice tone={found.reading.warnings.length > 0 ? 'warning' : 'plain'}>
          {[found.reading.plan, ...found.reading.warnings].join('\n')}
          {'\n'}
          <a href={found.href} download="allowlist.json">
            Download allowlist.json
          </a>{' '}
          and keep it: nobody can mint without it.
        </Notice>
      )}
    </div>
  )
}
