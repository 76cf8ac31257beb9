/** `a.b[].c: string` for each value in some JSON. Keys that are data, such as ids and addresses, become `*`. */
function fieldsOf(value, path = '') {
  if (value === null) return [path]
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))]
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`]
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${/^\d/.test(key) ? '*' : key}`))
}

/** Adds the fields of a command's answer to those that it has given before. */
export function noteFields(fields, command, json) {
  fields[command] = [...new Set([...(fields[command] ?? []), ...fieldsOf(json)])].sort()
}
