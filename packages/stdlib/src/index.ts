/** The library and a first world, as text by path. The sources are in ../mudlib. */
export { STARTER_FILES } from "./generated/starter.ts";
