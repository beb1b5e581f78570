/** The text without the passwords of the connection strings in it. */
export function hidePasswords(text: string): string {
  const secrets = process.argv.flatMap((argument) => /[a-z]:\/\/[^:/]*(:.+@)/is.exec(argument)?.[1] ?? []);
  return secrets
    .reduce((hidden, secret) => hidden.replaceAll(secret, ':***@'), text)
    .replace(/([a-z]:\/\/[^\s:/]*):\S+@/gi, '$1:***@')
    .replace(/([?&]\w*password=)[^\s&]+/gi, '$1***');
}
