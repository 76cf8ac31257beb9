import { type FormEvent, type ReactNode, useState } from 'react'
import { explainError, parseIpfsLocation } from '../../../sdk/index.js'
import { useFolder } from '../data/metadata.js'
import { Field } from '../ui/field.js'
import { Loaded } from '../ui/loaded.js'
import { PageTitle } from '../ui/page-title.js'
import { FolderPreview } from './folder-preview.js'

function Folder({ baseUri }: { baseUri: string }): ReactNode {
  return (
    <Loaded query={useFolder(baseUri)} label="Reading the folder">
      {(folder) => <FolderPreview folder={folder} />}
    </Loaded>
  )
}

export function CreatePage(): ReactNode {
  const [text, setText] = useState('')
  const [read, setRead] = useState<{ baseUri?: string; fault?: string }>({})

  function onSubmit(event: FormEvent): void {
    event.preventDefault()
    try {
      setRead({ baseUri: parseIpfsLocation(text) })
    } catch (error) {
      const { message, hint } = explainError(error)
      setRead({ fault: `${message} ${hint}` })
    }
  }

  return (
    <>
      <PageTitle eyebrow="Admin" title="Create new season">
        Start from a metadata folder on IPFS. You see its tokens, sets and problems before you sign anything.
      </PageTitle>
      <form className="card stack" onSubmit={onSubmit}>
        <Field
          label="IPFS location"
          placeholder="ipfs://bafy…/"
          help="A CID, an ipfs:// link or a gateway URL. The command “stoa season upload” prints one."
          fault={read.fault}
          value={text}
          onChange={({ target }) => {
            setText(target.value)
            setRead({})
          }}
        />
        <button type="submit" className={read.baseUri ? undefined : 'primary'}>
          Read the folder
        </button>
      </form>
      {read.baseUri && <Folder key={read.baseUri} baseUri={read.baseUri} />}
    </>
  )
}
