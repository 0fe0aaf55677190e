// The differences that the docs list. A note is "SECOND OBJECT EVENT ...".

const withoutPlayer = (note) => note.replace(/ player=\S+/, "");
const secondOf = (note) => Number.parseInt(note, 10);
const nameOf = (note) => note.split(" ")[1];

/** The object whose function an operation takes with `symbol_function()`. See `closure_of()` in the actor. */
function foreignTargetOf(note) {
  const [, target, number] = / does \w+_closure!? (\w+) (\d+)/.exec(note) ?? [];
  return number % 4 === 2 ? target : undefined;
}

const makesClosureOf = (name, note) =>
  / does (bind|\w+_closure)/.test(note) && [nameOf(note), foreignTargetOf(note)].includes(name);

/** The shadow that a note of the state has on the C driver only. */
function lostShadow(ofDriver, ofLpcc) {
  const STATE = / state (?<name>\w+) .* shadow,victim,heart=\((?<shadow>\w+) (?<victim>\w+)/;
  const [expected, actual] = [ofDriver, ofLpcc].map((note) => STATE.exec(note)?.groups);
  if (!expected || expected.name !== actual?.name) return undefined;
  if (expected.shadow !== actual.shadow) return expected.shadow;
  return expected.victim !== "0" && actual.victim === "0" ? expected.name : undefined;
}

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
    "a closure rules out replace_program()": ({ ofDriver, ofLpcc, before }) => {
      // An object whose program was replaced tells clean_up() of no references, and stops being a shadow.
      const heir = / (is an heir$|clean_up 1 )/.test(ofDriver) ? nameOf(ofDriver) : lostShadow(ofDriver, ofLpcc);
      const wasRefused = (name, notes) => {
        const request = notes.findLastIndex((note) => note.includes(` ${name} does replace`));
        return notes.slice(0, request + 1).some((note) => makesClosureOf(name, note));
      };
      // A clone gets the program that its blueprint has at that time.
      const birth = before.findIndex((note) => note.includes(` ${heir} create `));
      const earlier = heir?.startsWith("clone") ? before.slice(0, birth) : [];
      const blueprints = new Set(earlier.map(nameOf).filter((name) => name.startsWith("blueprint")));
      return wasRefused(heir, before) || [...blueprints].some((name) => wasRefused(name, earlier));
    },

    "a call_out to a destructed object's function puts off the clean-up of the closure's maker": ({ ofLpcc, before }) =>
      ofLpcc.includes(` ${nameOf(ofLpcc)} clean_up `) &&
      before.some((note, index) => {
        if (!note.includes(` ${nameOf(ofLpcc)} does call_out_closure`)) return false;
        // The longest delay is two seconds, and an object is idle after two more.
        const isRecent = secondOf(ofLpcc) - secondOf(note) <= 4;
        const destruction = ` prepare_destruct ${foreignTargetOf(note)} `;
        return isRecent && before.slice(index).some((later) => later.includes(destruction));
      }),

    "a closure that a destructed object makes is 0 at once": ({ ofDriver, ofLpcc }) =>
      / did map_closure: \(0 0\) self=0 /.test(ofDriver) && / did map_closure: error self=0 /.test(ofLpcc),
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
