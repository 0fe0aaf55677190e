import { inflateEntry } from "@lpcc/browser-host";
import { type PackedContents, PackedGame } from "@lpcc/world/packed";
import type { ToPage, ToWorker } from "../messages.ts";
import { GameIdentity } from "../saves/game-identity.ts";
import type { Changes } from "../saves/kept-files.ts";
import { Saves } from "../saves/saves.ts";
import { readSaves, savesText } from "../saves/saves-file.ts";
import { Storage } from "../saves/storage.ts";
import { RunningGame } from "./running-game.ts";

/** After a reload, the last page holds the saves for a moment. */
const PATIENCE_MS = 2000;
const WAITING = "This game is open in another tab. It starts here when that one is closed.";
const NO_STORAGE = { write: async () => {}, replace: async () => {} };

type Tell = (message: ToPage) => void;
type Opening = Extract<ToWorker, { kind: "open" }>;

const causeOf = (error: unknown): string => (error as Error | null)?.message || (error as Error | null)?.name || "";

/** All that a page does with its game: it boots as often as the player connects after a shutdown. */
export class Session {
  private running: RunningGame | undefined;

  private constructor(
    private readonly contents: PackedContents,
    private readonly game: PackedGame,
    private readonly identity: GameIdentity,
    private readonly saves: Saves,
    private readonly tell: Tell,
  ) {}

  static async open(contents: PackedContents, { name, address }: Opening, tell: Tell): Promise<Session> {
    const game = new PackedGame(contents, inflateEntry);
    const programs = game.archive.catalogue.modules.map(([path]) => path);
    const identity = new GameIdentity(name, programs);
    const report = (failure: unknown): void => {
      const warning = `This browser cannot keep your saves, so download them from the menu. (${causeOf(failure)})`;
      tell({ kind: "status", text: failure === undefined ? "" : warning });
    };
    const waiting = setTimeout(() => tell({ kind: "status", text: WAITING }), PATIENCE_MS);
    let saves: Saves;
    try {
      const storage = await Storage.open(identity, address).finally(() => clearTimeout(waiting));
      saves = new Saves(game.files, storage, await storage.read(), report);
      report(undefined);
    } catch (failure) {
      saves = new Saves(game.files, NO_STORAGE, { changes: new Map(), replaced: undefined }, report);
      report(failure);
    }
    tell({ kind: "ready", canUndo: saves.replaced !== undefined });
    return new Session(contents, game, identity, saves, tell);
  }

  async handle(message: ToWorker): Promise<void> {
    const { saves, identity } = this;
    switch (message.kind) {
      case "connect":
        return this.connect();
      case "input":
        return this.running?.send(message.bytes);
      case "leave":
        return this.stop();
      case "download":
        return this.tell({ kind: "saves", text: savesText(saves.files.changes, identity) });
      case "put back": {
        const { file } = message;
        const read = async (): Promise<Changes> => readSaves(await file.text(), identity);
        return this.replace(read, `The saves in ${file.name} are back.`, `${file.name} was not put back`);
      }
      case "start over":
        return this.replace(async () => new Map(), "The game is as new.", "The game did not start over");
      case "undo":
        return this.replace(
          async () => saves.replaced ?? saves.files.changes,
          "That is undone.",
          "That was not undone",
        );
    }
  }

  private connect(): void {
    const { game, saves, tell } = this;
    try {
      if (!this.running || this.running.hasEnded) {
        this.noteHiddenPrograms();
        this.running = new RunningGame(game, saves.files, tell);
      }
      this.running.connect();
    } catch (error) {
      tell({ kind: "failed", text: `The game cannot start. ${causeOf(error)} The log is in the menu.` });
      tell({ kind: "closed" });
    }
  }

  /** A builder would otherwise wonder why a newer page has changed nothing. */
  private noteHiddenPrograms(): void {
    for (const [path] of this.game.archive.catalogue.modules) {
      if (!this.saves.files.changes.has(path)) continue;
      this.tell({ kind: "log", text: `/${path} was changed in this browser, which hides the page's version.\n` });
    }
  }

  private stop(): void {
    this.running?.shutDown(!this.contents.dialect.removesPlayersAtShutdown);
    this.running = undefined;
    void this.saves.flush();
  }

  /** The game goes on untouched unless `read` succeeds. */
  private async replace(read: () => Promise<Changes>, success: string, failure: string): Promise<void> {
    try {
      const changes = await read();
      this.stop();
      await this.saves.replace(changes);
      this.tell({ kind: "ready", canUndo: true });
      this.tell({ kind: "answer", text: `${success} Close the menu, and press Enter to play.` });
    } catch (error) {
      this.tell({ kind: "answer", text: `${failure}: ${causeOf(error)}. Your saves are unchanged.` });
    }
  }
}
