// The game's changes in IndexedDB. Every later release must read what this one stores.
import type { OverlayEntry } from "@lpcc/memory-host";
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { GameIdentity, GameMark } from "./game-identity.ts";
import type { Changes } from "./kept-files.ts";

interface Schema extends DBSchema {
  files: { key: string; value: { readonly path: string; readonly entry: OverlayEntry } };
  /** One value each, under the key 0. */
  game: { key: 0; value: GameMark };
  replaced: { key: 0; value: Changes };
}

type Database = IDBPDatabase<Schema>;
type Writing = IDBPTransaction<Schema, ["files", "replaced"], "readwrite">;

/** What was there when the storage was opened. */
export interface Stored {
  readonly changes: Changes;
  /** The changes that were last replaced, for an undo. */
  readonly replaced: Changes | undefined;
}

export class Storage {
  private readonly database: Database;

  private constructor(database: Database) {
    this.database = database;
  }

  /**
   * Waits until no other tab has these saves. A named game has its own wherever its page lies. Otherwise they go by the
   * page's address, where each game that has lain there has its own.
   */
  static async open(game: GameIdentity, address: string): Promise<Storage> {
    const { name, landmarks } = game;
    for (let turn = 1; ; turn++) {
      const database = await openAlone(name === undefined ? `lpcc ${turn} at ${address}` : `lpcc named ${name}`);
      const earlier = await database.get("game", 0);
      if (!earlier || game.recognises(earlier)) {
        // A storage that is full can still be read.
        await database.put("game", { name, landmarks }, 0).catch(() => {});
        return new Storage(database);
      }
      database.close();
    }
  }

  async read(): Promise<Stored> {
    const [rows, replaced] = await Promise.all([this.database.getAll("files"), this.database.get("replaced", 0)]);
    return { changes: new Map(rows.map(({ path, entry }) => [path, entry])), replaced };
  }

  /** Stores all of these or none. A path without an entry is forgotten. */
  write(entries: Iterable<readonly [string, OverlayEntry | undefined]>): Promise<void> {
    return this.commit(entries, () => []);
  }

  replace(changes: Changes, replaced: Changes): Promise<void> {
    return this.commit(changes, (writing) => [
      writing.objectStore("files").clear(),
      writing.objectStore("replaced").put(replaced, 0),
    ]);
  }

  /** All is sent before this returns, so the browser finishes it even if the page is gone by then. */
  private async commit(
    entries: Iterable<readonly [string, OverlayEntry | undefined]>,
    first: (writing: Writing) => Promise<unknown>[],
  ): Promise<void> {
    const writing = this.database.transaction(["files", "replaced"], "readwrite");
    const files = writing.objectStore("files");
    const requests = first(writing);
    for (const [path, entry] of entries) requests.push(entry ? files.put({ path, entry }) : files.delete(path));
    writing.commit();
    await Promise.all([writing.done, ...requests]);
  }
}

/**
 * A database gets a higher version only once every other connection to it is closed. So raising the version is a lock,
 * which ends with its tab however that ends. Web Locks would do too, but a page that is served over HTTP has none.
 */
async function openAlone(name: string): Promise<Database> {
  for (let version: number | undefined; ; ) {
    let isAlone = false;
    const database = await openDB<Schema>(name, version, {
      upgrade(upgraded, oldVersion) {
        isAlone = true;
        if (oldVersion > 0) return;
        upgraded.createObjectStore("files", { keyPath: "path" });
        upgraded.createObjectStore("game");
        upgraded.createObjectStore("replaced");
      },
    }).catch((error: DOMException) => {
      // Other tabs have raised it further meanwhile.
      if (error.name !== "VersionError") throw error;
    });
    if (database && isAlone) return database;
    database?.close();
    version = database ? database.version + 1 : undefined;
  }
}
