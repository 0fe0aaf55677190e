/** Accepts the names that hold these letters in this order, whatever their case: "qnm" finds "query_name". */
export function matcherFor(letters: string): (name: string) => boolean {
  const wanted = letters.toLowerCase();
  return (name) => {
    const lower = name.toLowerCase();
    let at = -1;
    for (let index = 0; index < wanted.length; index++) {
      at = lower.indexOf(wanted[index], at + 1);
      if (at < 0) return false;
    }
    return true;
  };
}
