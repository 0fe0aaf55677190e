/** Matches a file name against a pattern with `*`, `?` and `\`, in time linear in each of the two. */
export function matchesWildcard(pattern: string, name: string): boolean {
  let patternAt = 0;
  let nameAt = 0;
  let afterStar = -1;
  let starEnd = 0;
  while (nameAt < name.length) {
    const symbol = pattern[patternAt];
    const isEscape = symbol === "\\";
    if (symbol === "*") {
      afterStar = ++patternAt;
      starEnd = nameAt;
    } else if (symbol === "?" || (isEscape ? pattern[patternAt + 1] : symbol) === name[nameAt]) {
      patternAt += isEscape ? 2 : 1;
      nameAt++;
    } else if (afterStar >= 0) {
      patternAt = afterStar;
      nameAt = ++starEnd;
    } else return false;
  }
  while (pattern[patternAt] === "*") patternAt++;
  return patternAt === pattern.length;
}
