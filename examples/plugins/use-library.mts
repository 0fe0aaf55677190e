// After `lpcc bundle --library`, the crier's functions have the types that crier.c declares.
import { boot } from "./game.mjs";

const world = await boot();
const crier = world.load("/crier").functions;
crier.fetch_news("today");
await world.settled();
console.log(crier.cry().toUpperCase());
await world.close();
