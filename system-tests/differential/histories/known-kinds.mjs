// The differences that the docs list. A note is "SECOND OBJECT EVENT ...".

const withoutPlayer = (note) => note.replace(/ player=\S+/, "");
const secondOf = (note) => Number.parseInt(note, 10);
const nameOf = (note) => note.split(" ")[1];

/** Each test gets the first notes that differ, the notes before them, and those of the current step. */
const KINDS = {
  both: {
    "a destructed object's code finds its call_outs and actions": ({ ofLpcc }) =>
      / did ((find|remove)_call_out|actions)!?: .*self=0 /.test(ofLpcc),

    "a destructed object's code can pass on a closure that it has just made": ({ ofLpcc, before }) =>
      / does call_out_closure/.test(before.at(-1)) &&
      (/ error self=0 /.test(ofLpcc) || before.at(-2).includes(" self=0 ")),

    "a call by path goes on when the load destructs the caller": ({ ofLpcc, step }) =>
      / did call_name!?: 0 self=0 /.test(ofLpcc) && step.some((note) => note.includes(" create ")),
  },

  ldmud: {
    "a closure rules out replace_program()": ({ ofDriver, before }) => {
      const own = before.filter((note) => nameOf(note) === nameOf(ofDriver));
      const request = own.findLastIndex((note) => note.includes(" does replace"));
      const madeClosure = own.slice(0, request + 1).some((note) => / does (bind|\w+_closure)/.test(note));
      // An object whose program was replaced tells clean_up() of no references.
      return / (is an heir$|clean_up 1 )/.test(ofDriver) && madeClosure;
    },
  },

  fluffos: {
    // Looking for the function is what sets off the lazy reset.
    "on_destruct() is called in any object whose heart beats": ({ ofDriver, before, step }) =>
      ofDriver.includes(` ${nameOf(ofDriver)} reset `) &&
      step.some((note) => note.includes(" does destruct")) &&
      before.some((note) => note.includes(` ${nameOf(ofDriver)} does heart_on`)),

    // It then comes back to objects that it has passed, also those of other histories.
    "a sweep that destructs objects can start again": ({ ofDriver, step }) => {
      const isSwept = (note) => / (reset|clean_up) .* previous=0 /.test(note) && secondOf(note) === secondOf(ofDriver);
      const ageOf = (note) => Number(nameOf(note).replace(/\D/g, ""));
      return isSwept(ofDriver) && step.some((note) => isSwept(note) && ageOf(note) <= ageOf(ofDriver));
    },

    "no function pointer is made while replace_program() is pending": ({ before }) =>
      / does (bind|\w+_closure|actions)/.test(before.at(-1)) &&
      before.some((note) => note.includes(` ${nameOf(before.at(-1))} does replace`)),

    "catch does not undo the this_player() of enable_commands()": ({ ofDriver, ofLpcc, step }) =>
      / did \S+ error /.test(ofDriver) &&
      withoutPlayer(ofDriver) === withoutPlayer(ofLpcc) &&
      step.some((note) => note.includes(" does enable")),
  },
};

export function knownKind(dialect, expected, actual) {
  const position = [...expected, undefined].findIndex((note, index) => note !== actual[index]);
  const before = expected.slice(0, position);
  const step = before.slice(before.findLastIndex((note) => note.includes(" state ")) + 1);
  const difference = { ofDriver: expected[position] ?? "", ofLpcc: actual[position] ?? "", before, step };
  return Object.entries({ ...KINDS.both, ...KINDS[dialect] }).find(([, applies]) => applies(difference))?.[0];
}
