/** What may be a password in an argument: a URL's part before its last @, or the value after "password=". */
function secretsIn(argument: string): [secret: string, mask: string][] {
  const userInfo = /^(?:--?[\w-]+=)?(?:\w+:\/+)?(.+@)/s.exec(argument)?.[1];
  const isLogin = userInfo !== undefined && /:/.test(argument.slice(0, argument.lastIndexOf("@")));
  const [, name, value] = /(pass(?:word)?=)(.+)/is.exec(argument) ?? [];
  const secrets: [string, string][] = [];
  if (isLogin && !/^[a-z]:[\\/]/i.test(argument)) secrets.push([userInfo, "***@"]);
  if (value !== undefined) secrets.push([name + value, `${name}***`]);
  return secrets;
}

/** A message without the passwords on the command line: a usage error quotes a URL that was put in the wrong place. */
export function hidePasswords(text: string, commandLine: readonly string[] = process.argv.slice(2)): string {
  return commandLine
    .flatMap(secretsIn)
    .reduce(
      (hidden, [secret, mask]) => hidden.replaceAll(secret, mask).replaceAll(JSON.stringify(secret).slice(1, -1), mask),
      text,
    );
}
