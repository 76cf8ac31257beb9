import { type FormEvent, type ReactNode, useState } from 'react'
import { type MetadataFolder, type MintRule, type SeasonSettings, seasonSettings } from '../../../sdk/index.js'
import { AccountField, useAccountInput } from '../accounts/account-field.js'
import { useOverview } from '../data/chain.js'
import { rules } from '../data/season-words.js'
import { Field } from '../ui/field.js'
import { AllowlistField } from './allowlist-field.js'
import { CreateDialog } from './create-dialog.js'
import { KindField } from './kind-field.js'
import { textFault } from './text-fault.js'

const ruleHelp: Record<MintRule, string> = {
  open: 'Any account may mint, and one person can have many accounts.',
  voucher: 'Your backend signs a voucher for each reward that is earned.',
  allowlist: 'A fixed list says which account may mint which tokens.',
}

interface SeasonFormProps {
  folder: MetadataFolder
  /** Whether enough of the folder has been read back to go on. */
  checked: boolean
  /** What has not been, for the review. */
  unchecked: string | undefined
}

/** The choices that a folder leaves open. What its season.json suggests is filled in. */
export function SeasonForm({ folder, checked, unchecked }: SeasonFormProps): ReactNode {
  const { suggested } = folder
  const [name, setName] = useState(folder.name ?? '')
  const [symbol, setSymbol] = useState(folder.symbol)
  const [kind, setKind] = useState(suggested.kind ?? 'ERC1155')
  const hasKind = useOverview().data?.modules.includes('erc721') || kind === 'ERC1155'
  const [rule, setRule] = useState(suggested.rule)
  const signerInput = useAccountInput(suggested.signer)
  const [allowlistRoot, setAllowlistRoot] = useState(suggested.allowlistRoot)
  const [tried, setTried] = useState(false)
  const [settings, setSettings] = useState<SeasonSettings>()
  const faults = { name: textFault('name', name), symbol: textFault('symbol', symbol) }

  async function onSubmit(event: FormEvent): Promise<void> {
    event.preventDefault()
    setTried(true)
    const signer = rule === 'voucher' ? await signerInput.read() : undefined
    if (faults.name || faults.symbol || (rule === 'voucher' && !signer) || (rule === 'allowlist' && !allowlistRoot))
      return
    const choices = { kind, name: name.trim(), symbol: symbol.trim(), rule, signer, allowlistRoot }
    setSettings(seasonSettings(folder, choices))
  }

  return (
    <>
      <form className="card stack" onSubmit={onSubmit}>
        <h2>Settings</h2>
        <div className="panels">
          <Field
            label="Name"
            help="Wallets show it. It cannot be changed later."
            fault={tried ? faults.name : undefined}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <Field
            label="Symbol"
            help="A short ticker. It cannot be changed later."
            fault={tried ? faults.symbol : undefined}
            value={symbol}
            onChange={({ target }) => setSymbol(target.value)}
          />
        </div>
        <KindField kind={kind} onChange={setKind} />
        <fieldset className="panels">
          <legend>Mint rule</legend>
          {(Object.keys(rules) as MintRule[]).map((option) => (
            <label key={option} className="option">
              <input type="radio" name="rule" required checked={option === rule} onChange={() => setRule(option)} />
              <span>
                {rules[option].label}
                <small>{ruleHelp[option]}</small>
              </span>
            </label>
          ))}
        </fieldset>
        {rule === 'voucher' && (
          <AccountField label="Signer" input={signerInput} help="The account whose key signs vouchers." />
        )}
        {rule === 'allowlist' && (
          <AllowlistField folder={folder} kind={kind} root={allowlistRoot} onRoot={setAllowlistRoot} />
        )}
        <button type="submit" className="primary" disabled={!checked || !hasKind}>
          {checked ? 'Review and create' : 'Waiting for the check of the tokens'}
        </button>
      </form>
      {settings && <CreateDialog settings={settings} unchecked={unchecked} onClose={() => setSettings(undefined)} />}
    </>
  )
}
