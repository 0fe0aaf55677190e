import type { Outcome } from "@lpcc/loader";
import type { OverlayFiles } from "@lpcc/memory-host";
import type { Diagnostic } from "@lpcc/syntax";
import type * as Api from "@lpcc/world/bridge";
import { type Bridge, LpcError } from "@lpcc/world/bridge";
import { folderForSnippets, inEitherForm, SNIPPET_NAME, type SnippetForm, snippetProgram } from "@lpcc/world/snippets";

type Compiled =
  | { readonly kind: "loaded"; readonly object: Api.LpcObject; readonly path: string }
  | { readonly kind: "refused"; readonly errors: readonly Diagnostic[] };

/** Runs pieces of LPC. Each text is an object that stays loaded, since its closures and call_outs may live on. */
export class Snippets {
  private readonly bridge: Bridge;
  private readonly files: OverlayFiles;
  private readonly master: string;
  private readonly known = new Map<string, Compiled & { kind: "loaded" }>();
  private folder: string | undefined;
  private count = 0;
  private lastRefused: Outcome | undefined;

  constructor(bridge: Bridge, files: OverlayFiles, master: string) {
    this.bridge = bridge;
    this.files = files;
    this.master = master;
  }

  noteOutcome(outcome: Outcome): void {
    if (!outcome.program) this.lastRefused = outcome;
  }

  evaluate(code: string): Api.Value {
    const { object, path } = this.objectFor(code);
    try {
      return object.call("lpcc_eval");
    } catch (error) {
      if (!(error instanceof LpcError)) throw error;
      const trace = error.trace.map((entry) => (entry.path === path ? { ...entry, path: SNIPPET_NAME } : entry));
      throw new LpcError({ message: error.message, trace });
    }
  }

  private objectFor(code: string): Compiled & { kind: "loaded" } {
    const known = this.known.get(code);
    if (known && !known.object.destructed) return known;
    const compiled = inEitherForm(code, (form) => this.compile(code, form));
    if (compiled.kind === "refused") {
      const lines = compiled.errors.map(
        ({ location: at, message }) => `${at.path}:${at.line}:${at.column}: ${message}`,
      );
      throw new LpcError({ message: lines.join("\n"), trace: [] });
    }
    this.known.set(code, compiled);
    return compiled;
  }

  private compile(code: string, form: SnippetForm): Compiled {
    const { bridge, files } = this;
    this.folder ??= folderForSnippets(bridge.driver, files, this.master);
    const path = `${this.folder}lpcc-eval-${++this.count}.c`;
    const program = snippetProgram(code, form, path);
    files.add(path, program.text);
    try {
      return { kind: "loaded", object: bridge.run(() => bridge.driver.loadObject(path)) as Api.LpcObject, path };
    } catch (error) {
      if (this.lastRefused?.path !== path) throw error;
      const errors = this.lastRefused.summary.diagnostics.filter(({ severity }) => severity === "error");
      return { kind: "refused", errors: errors.map(program.unwrap) };
    } finally {
      files.remove(path);
    }
  }
}
