export type { ArchivedFile, Catalogue, Entry, LeftOut, Payload } from "./archive.ts";
export { PackedArchive, shippedModules } from "./archive.ts";
export { fromBase64, type Inflate, type PackedContents, PackedGame } from "./packed-game.ts";
