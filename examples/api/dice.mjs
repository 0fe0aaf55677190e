// Boots a world in memory, and gives its LPC an efun that is written in JavaScript.
import { boot, LpcError } from "lpcc";

const files = {
  "game.c": `
    mapping throw_dice(int count) {
      if (count < 1) raise_error("Throw at least one die.\\n");
      int *faces = map(allocate(count), (: roll() :));
      return ([ "faces": faces, "best": max(faces) ]);
    }`,
};

let throws = 0;
const efuns = { "int roll(int default: 6)": (sides) => 1 + (throws++ % sides) };

const world = await boot(files, { dialect: "ldmud", efuns });
const game = world.load("/game");
console.log(game.call("throw_dice", 3));

try {
  game.call("throw_dice", 0);
} catch (error) {
  if (!(error instanceof LpcError)) throw error;
  const [{ path, line }] = error.trace;
  console.log(`${path}:${line}: ${error.message}`);
}
await world.close();
