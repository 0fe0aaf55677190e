// The differences that the docs list. Each test gets the C driver's first note that differs, and the notes before it.
const KINDS = {
  // Looking for the function is what sets off the lazy reset.
  "FluffOS calls on_destruct() in any object whose heart beats"(note, before) {
    const [, name, event] = note.split(" ");
    const step = before.slice(before.findLastIndex((earlier) => earlier.includes(" state ")) + 1);
    const isDestructing = step.some((earlier) => earlier.includes(" does destruct"));
    const hadHeart = before.some((earlier) => earlier.includes(` ${name} does heart_on`));
    return event === "reset" && note.includes(" origin=") && isDestructing && hadHeart;
  },

  "a destructed object still finds its call_outs": (note) => / did (find|remove)_call_out!?: \d+ self=0 /.test(note),
};

export function knownKind(expected, actual) {
  const position = expected.findIndex((note, index) => note !== actual[index]);
  if (position < 0) return undefined;
  return Object.keys(KINDS).find((kind) => KINDS[kind](expected[position], expected.slice(0, position)));
}
