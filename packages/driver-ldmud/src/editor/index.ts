import type { LineConsumer } from "@lpcc/connections";
import { RE_EXCOMPATIBLE } from "@lpcc/dialects/ldmud";
import { type EditorHost, EditorSession } from "@lpcc/editor";
import type { Host } from "@lpcc/host";
import { fail, isZero, type LpcObject, type World } from "@lpcc/runtime";
import type { FileGate } from "@lpcc/runtime/files";
import type { LdmudConnections } from "../connections/index.ts";
import type { Master } from "../master/master.ts";
import type { LdmudPatterns } from "../text/patterns.ts";
import { editorStyle } from "./style.ts";

/** The function to call when the editor is left. */
export interface EditorExit {
  readonly object: LpcObject;
  readonly name: string;
}

interface EditorParts {
  readonly host: Host;
  readonly world: World;
  readonly master: Master;
  readonly files: FileGate;
  readonly connections: LdmudConnections;
  readonly patterns: LdmudPatterns;
}

/** An ed() session, among the input handlers of its user's connection. */
export class TerminalEditor implements LineConsumer, EditorHost {
  readonly files = this.parts.host.files;
  readonly characters = this.parts.world.text;
  private readonly session = new EditorSession(editorStyle, this);

  private constructor(
    private readonly parts: EditorParts,
    private user: LpcObject,
    readonly exit: EditorExit | undefined,
  ) {}

  static start(parts: EditorParts, name: string | undefined, exit: EditorExit | undefined): void {
    const user = parts.world.thisPlayer;
    if (!user || !parts.connections.of(user)) fail("Tried to start an ed session on a non-interative player.");
    const path = parts.files.forReading(name ?? "", "ed_start", user);
    const connection = parts.connections.of(user);
    if (!connection || (name === undefined && path === undefined)) return;
    const editor = new TerminalEditor(parts, user, exit);
    const { session } = editor;
    connection.attach(editor);
    session.restoreSetup(parts.master.apply("retrieve_ed_setup", user));
    if (path !== undefined) session.open(path);
    editor.print(path === undefined ? "No file.\n" : `/${path}, ${session.buffer.last} lines\n`);
  }

  prompt(): string {
    return this.session.prompt;
  }

  line(text: string): void {
    // exec() may have moved the connection to another body.
    this.user = this.parts.world.thisPlayer ?? this.user;
    this.session.input(text);
  }

  disconnected(): void {
    this.session.rescue(this.parts.master.apply("get_ed_buffer_save_file_name", this.session.path ?? ""));
    this.close();
  }

  print(text: string): void {
    if (this.parts.connections.of(this.user)) this.parts.connections.send(this.user, text);
  }

  printLines(text: string): void {
    this.print(`${text}\n`);
  }

  resolvePath(name: string | undefined, writing: boolean): string | undefined {
    const given = name ?? (this.session.path === undefined ? "" : `/${this.session.path}`);
    if (given === "") {
      this.print("bad file name\n");
      return undefined;
    }
    const absolute = given.startsWith("/") ? given : this.parts.master.apply("make_path_absolute", given);
    if (isZero(absolute) || this.user.dead) return undefined;
    const path = typeof absolute === "string" ? absolute : given;
    return this.parts.files[writing ? "forWriting" : "forReading"](path, "ed_start", this.user);
  }

  saveSetup(setup: number): boolean {
    const answer = this.parts.master.apply("save_ed_setup", this.user, setup);
    return typeof answer === "number" && answer > 0;
  }

  compile(source: string, escapedGroups: boolean): ReturnType<EditorHost["compile"]> {
    const pattern = this.parts.patterns.compile(source, escapedGroups ? RE_EXCOMPATIBLE : 0);
    if (typeof pattern !== "string") return pattern;
    this.print(`${pattern}\n`);
    return undefined;
  }

  close(): void {
    const { exit, parts } = this;
    const { world } = parts;
    parts.connections.of(this.user)?.detach(this);
    if (exit)
      world.errors.protect(() => world.objects.runAs(exit.object, () => world.calls.apply(exit.object, exit.name)));
    else this.print("Exit from ed.\n");
  }
}
