import { type FormEvent, type ReactNode, useState } from 'react'
import { type MetadataFolder, type MintRule, type SeasonSettings, seasonSettings } from '../../../sdk/index.js'
import { rules } from '../data/season-words.js'
import { typedAddress } from '../ui/address.js'
import { Field } from '../ui/field.js'
import { AllowlistField } from './allowlist-field.js'
import { CreateDialog } from './create-dialog.js'

const ruleHelp: Record<MintRule, string> = {
  open: 'Any account may mint, and one person can have many accounts.',
  voucher: 'Your backend signs a voucher for each reward that is earned.',
  allowlist: 'A fixed list says which account may mint which tokens.',
}

/** The choices that a folder leaves open. What its season.json suggests is filled in. */
export function SeasonForm({ folder, checked }: { folder: MetadataFolder; checked: boolean }): ReactNode {
  const { suggested } = folder
  const [name, setName] = useState(folder.name ?? '')
  const [symbol, setSymbol] = useState(folder.symbol)
  const [rule, setRule] = useState(suggested.rule)
  const [signerText, setSignerText] = useState(suggested.signer ?? '')
  const [allowlistRoot, setAllowlistRoot] = useState(suggested.allowlistRoot)
  const [tried, setTried] = useState(false)
  const [settings, setSettings] = useState<SeasonSettings>()
  const signer = typedAddress(signerText)

  function onSubmit(event: FormEvent): void {
    event.preventDefault()
    setTried(true)
    if (!name.trim() || (rule === 'voucher' && signer.fault) || (rule === 'allowlist' && !allowlistRoot)) return
    const choices = { name: name.trim(), symbol: symbol.trim(), rule, signer: signer.address, allowlistRoot }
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
            fault={tried && !name.trim() ? 'A season needs a name.' : undefined}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <Field
            label="Symbol"
            help="A short ticker."
            value={symbol}
            onChange={({ target }) => setSymbol(target.value)}
          />
        </div>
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
          <Field
            label="Signer"
            placeholder="0x…"
            help="The address whose key signs vouchers."
            fault={tried ? signer.fault : undefined}
            value={signerText}
            onChange={({ target }) => setSignerText(target.value)}
          />
        )}
        {rule === 'allowlist' && <AllowlistField folder={folder} root={allowlistRoot} onRoot={setAllowlistRoot} />}
        <button type="submit" className="primary" disabled={!checked}>
          {checked ? 'Review and create' : 'Waiting for the check of every token'}
        </button>
      </form>
      {settings && <CreateDialog settings={settings} onClose={() => setSettings(undefined)} />}
    </>
  )
}
