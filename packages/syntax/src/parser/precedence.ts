const FROM_WEAKEST = ["??", "||", "&&", "|", "^", "&", "== != in", "< <= > >=", "<< >> >>>", "+ -", "* / %"];

/** Of the binary operators, from 1 up. All of them group from the left. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  FROM_WEAKEST.flatMap((operators, index) => operators.split(" ").map((operator) => [operator, index + 1] as const)),
);
