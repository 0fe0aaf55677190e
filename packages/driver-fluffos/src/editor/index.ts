import type { LineConsumer } from "@lpcc/connections";
import { hasOption, type Profile } from "@lpcc/dialects";
import { type EditorHost, EditorSession, type EditorStyle, type SessionOptions } from "@lpcc/editor";
import type { Host } from "@lpcc/host";
import { fail, isZero, type LpcObject, Origin, type Value, type World } from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { FluffosConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import type { FluffosPatterns } from "../text/patterns.ts";
import { editorStyle } from "./style.ts";

/** The functions of its caller that ed() reports to. */
export interface EditorCallbacks {
  readonly caller: LpcObject;
  readonly onWrite?: string;
  readonly onExit?: string;
}

interface Editing {
  readonly session: EditorSession;
  /** What an ed_start() session has printed since its last command. */
  output: string;
  /** Set for ed(), which talks to the user's connection itself. */
  readonly terminal?: EditorCallbacks & { readonly consumer: LineConsumer };
}

interface EditorsParts {
  readonly profile: Profile;
  readonly host: Host;
  readonly world: World;
  readonly master: Master;
  readonly files: FileGate;
  readonly patterns: FluffosPatterns;
  readonly connections: FluffosConnections;
}

/** The editor sessions, of both kinds: ed() for a connected user, and ed_start() for any object. */
export class Editors {
  private readonly style: EditorStyle;
  private readonly active = new Map<LpcObject, Editing>();

  private readonly profile: Profile;
  private readonly host: Host;
  private readonly world: World;
  private readonly master: Master;
  private readonly files: FileGate;
  private readonly patterns: FluffosPatterns;
  private readonly connections: FluffosConnections;

  constructor(parts: EditorsParts) {
    this.profile = parts.profile;
    this.host = parts.host;
    this.world = parts.world;
    this.master = parts.master;
    this.files = parts.files;
    this.patterns = parts.patterns;
    this.connections = parts.connections;
    this.style = editorStyle(parts.profile);
    parts.world.onDestruct((object) => {
      if (this.active.has(object)) parts.world.afterExecution(() => this.abandon(object));
    });
  }

  sessionOf(user: LpcObject): EditorSession | undefined {
    return this.active.get(user)?.session;
  }

  startOnTerminal(
    user: LpcObject,
    name: string | undefined,
    options: SessionOptions,
    callbacks: EditorCallbacks,
  ): void {
    const connection = this.connections.of(user);
    if (!connection) return;
    if (this.active.has(user)) fail("Tried to start an ed session, when already active.");
    const session = new EditorSession(this.style, this.hostFor(user), options);
    const consumer: LineConsumer = {
      prompt: () => session.prompt,
      line: (text) => session.input(text),
      disconnected: () => this.abandon(user),
    };
    connection.attach(consumer);
    this.begin(user, { session, output: "", terminal: { ...callbacks, consumer } }, name);
  }

  start(user: LpcObject, name: string | undefined, options: SessionOptions): string {
    if (this.active.has(user)) fail("ed_start() called while an ed session is already started.");
    const editing = { session: new EditorSession(this.style, this.hostFor(user), options), output: "" };
    this.begin(user, editing, name);
    return editing.output;
  }

  command(user: LpcObject, text: string): string {
    const editing = this.active.get(user) ?? fail("ed_cmd() called with no ed session active.");
    editing.output = "";
    editing.session.input(text);
    return editing.output.slice(0, this.world.limits.stringLength);
  }

  /** Ends the session of a user who is gone, saving the buffer where the master says. */
  abandon(user: LpcObject): void {
    const editing = this.active.get(user);
    if (!editing) return;
    const path = editing.session.path ?? "";
    const args = editing.terminal ? [`/${path}`, user] : [path];
    editing.session.rescue(this.master.safeApply("get_save_file_name", ...args));
    this.end(user);
  }

  private begin(user: LpcObject, editing: Editing, name: string | undefined): void {
    const { session } = editing;
    this.active.set(user, editing);
    session.restoreSetup(this.master.apply("retrieve_ed_setup", user));
    const path = name === undefined ? undefined : this.files.forReading(name, "ed_start", user);
    if (path === undefined) session.host.print("No file.\n");
    else session.open(path);
  }

  private end(user: LpcObject): void {
    const terminal = this.active.get(user)?.terminal;
    this.active.delete(user);
    if (!terminal) return;
    this.connections.of(user)?.detach(terminal.consumer);
    if (terminal.onExit !== undefined) this.callBack(terminal.caller, terminal.onExit, []);
  }

  private callBack(caller: LpcObject, name: string, args: readonly Value[]): Value | undefined {
    const { world } = this;
    return world.errors.protect(() => world.calls.apply(caller, name, args, Origin.internal));
  }

  private hostFor(user: LpcObject): EditorHost {
    const print = (text: string): void => {
      const editing = this.active.get(user);
      if (editing?.terminal) this.connections.send(user, text);
      else if (editing) editing.output += text;
    };
    return {
      files: this.host.files,
      characters: this.world.text,
      print,
      printLines: (text) => {
        const path = this.sessionOf(user)?.path ?? "";
        const answer = hasOption(this.profile, "RECEIVE_ED")
          ? this.world.calls.apply(user, "receive_ed", [text, path])
          : 0;
        if (isZero(answer)) print(`${text}\n`);
        else if (typeof answer === "string") print(`${answer}\n`);
      },
      resolvePath: (name, writing) => {
        if (name === "") print("Bad file name.\n");
        const given = name ?? `/${this.sessionOf(user)?.path ?? ""}`;
        const path = given === "" ? 0 : given.startsWith("/") ? given : this.master.apply("make_path_absolute", given);
        if (typeof path !== "string") return undefined;
        return this.files[writing ? "forWriting" : "forReading"](path, "ed_start", user);
      },
      announceWrite: (path, finished) => {
        const terminal = this.active.get(user)?.terminal;
        if (terminal?.onWrite === undefined) return true;
        return !isZero(this.callBack(terminal.caller, terminal.onWrite, [`/${path}`, finished ? 1 : 0]));
      },
      saveSetup: (setup) => this.master.approves("save_ed_setup", user, setup),
      compile: (source, escapedGroups) => {
        const pattern = this.patterns.tryTraditional(source, escapedGroups);
        if (typeof pattern !== "string") return pattern;
        print(`ed: regular expression error: ${pattern}\n`);
        return undefined;
      },
      close: () => {
        print("Exit from ed.\n");
        this.end(user);
      },
    };
  }
}
