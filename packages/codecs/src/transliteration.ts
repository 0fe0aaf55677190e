// What //TRANSLIT puts for a character that an encoding lacks. The spellings are those that glibc's iconv gives.

/** Reads a list in which each word is a character and then its spelling. */
function spellingsOf(list: string): ReadonlyMap<string, string> {
  return new Map(list.split(/\s+/).map((word) => [word[0], word.slice(1)]));
}

/** Characters that Unicode does not decompose into the letters that readers expect. */
const SPELLINGS = spellingsOf(
  `ßss ẞSS æae ÆAE œoe ŒOE øo ØO đd ĐD ðd ÐD þth ÞTH łl ŁL ħh ĦH ıi ŋn ŊN ŧt ŦT µu
  €EUR £GBP ¥JPY ¢c ©(C) ®(R) ™(TM) ¡! ¦| ¬! ±+- ×x ÷/ −- ∗* ≠!= ≤<= ≥>= †+ •o ◦o ·.
  «<< »>> ‹< ›> ‘' ’' ‚, ´' ¸, “" ”" „,, \u00ad- ‐- ‑- ‒- –- —-- ―-
  →-> ←<- ↔<-> ⇒=> ⇐<= ⇔<=> ─- │| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ╱/ ╲\\`,
);

const GERMAN = "äae ÄAE öoe ÖOE åaa ÅAA üue ÜUE";
const SCANDINAVIAN = "äae ÄAE öoe ÖOE åaa ÅAA øoe ØOE";
const BY_LANGUAGE = new Map(
  Object.entries({ de: GERMAN, da: SCANDINAVIAN, nb: SCANDINAVIAN, nn: SCANDINAVIAN, sv: SCANDINAVIAN }),
);

const FRACTION_SLASH = "\u2044";

/** Spells characters for a language, such as "de". */
export function createTransliterator(language: string): (character: string) => string {
  const local = spellingsOf(BY_LANGUAGE.get(language) ?? "");
  return (character) => local.get(character) ?? SPELLINGS.get(character) ?? decompose(character);
}

function decompose(character: string): string {
  const plain = character.normalize("NFKD").replace(/\p{M}/gu, "");
  // The spaces keep "1½" from reading as "11/2".
  return plain.includes(FRACTION_SLASH) ? ` ${plain.replace(FRACTION_SLASH, "/")} ` : plain;
}
