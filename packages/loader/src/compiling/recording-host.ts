import type { CompileHost } from "@lpcc/compiler";
import { once } from "@lpcc/dialects/basics";
import { efunsOf } from "@lpcc/dialects/efuns";
import { isInheritable } from "@lpcc/dialects/interface";
import { decodeSource, type MacroExpander, type SourceFile } from "@lpcc/syntax";
import { fingerprintOfInclude, fingerprintOfSource } from "../fingerprints.ts";
import type { Inquiry, Source } from "../inquiry.ts";
import type { SourceTree } from "../source-tree.ts";
import type { AnswerLog } from "./answer-log.ts";

const PRAGMA_RULINGS = { granted: "allow", ignored: "ignore", denied: "refuse" } as const;

/** Answers the compiler from an inquiry, and logs each question. */
export function recordingHost(
  inquiry: Inquiry,
  log: AnswerLog,
  watchMacros: (expand: MacroExpander) => void,
): CompileHost {
  const { rulings } = inquiry.surroundings;
  const { profile } = rulings;
  const macros = rulings.predefinedMacros();
  const efuns = efunsOf(profile);
  const [systemHeaders, quotedHeaders] = [new Set<string>(), new Set<string>()];
  return {
    profile,
    path: inquiry.source.path,
    predefinedMacros: {
      keys: () => macros.keys(),
      get(name) {
        const macro = macros.get(name);
        // Code that reads such a macro at run time holds for any value, but not once it is undefined.
        if (macro?.varies) log.addUnlessKnown(["defined", name]);
        return macro && { body: macro.body, runtime: macro.varies };
      },
    },
    globalInclude: rulings.globalInclude,
    // A feature test should take its other branch for an efun that would only fail.
    isEfun: (name) => efuns.has(name) && efuns.get(name)?.unsupported === undefined,
    echo: (text) => rulings.echo?.(text),
    watchMacros,

    findInclude({ from, name, system }) {
      const found = inquiry.include(from, name, system);
      const header = found && "content" in found ? decodedHeader(inquiry, found) : undefined;
      log.add(["include", from, name, system], header?.fingerprint ?? fingerprintOfInclude(found));
      if (found && "refused" in found) return { kind: "refused", reason: found.refused.replace(/\.?\s*$/, "") };
      return header ? { kind: "found", file: header.file } : { kind: "missing" };
    },

    autoInclude(header) {
      if (!rulings.automaticInclude) return undefined;
      const text = inquiry.automaticInclude(header && { path: header.path, isSystem: header.system });
      const seen = header?.system ? systemHeaders : quotedHeaders;
      if (!header) log.add(["automatic"], text);
      else if (seen.size < seen.add(header.path).size) log.add(["automatic-for", header.path, header.system], text);
      return text || undefined;
    },

    mayDropSimulEfuns(from) {
      log.addUnlessKnown(["privilege", "pragma", from, "no_simul_efuns"]);
      return PRAGMA_RULINGS[inquiry.permits("pragma", from, "no_simul_efuns")];
    },

    inherit({ from, name, isPrivate }) {
      log.addUnlessKnown(["parent", from, name, isPrivate]);
      const parent = inquiry.parent(from, name, isPrivate);
      return "scope" in parent ? parent.scope : parent;
    },

    simulEfun(name) {
      log.add(["simul", name]);
      return inquiry.simulEfuns?.findFunction(name);
    },

    simulEfunStructs() {
      log.addUnlessKnown(["simul-structs"]);
      const structs = inquiry.simulEfuns?.structs() ?? [];
      return structs.map((binding) => ({
        declaration: binding.declaration,
        program: binding.program.path,
        isVisible: isInheritable(binding),
      }));
    },

    applyRole(name) {
      log.addUnlessKnown(["apply-role", name]);
      return rulings.applyRole?.(name, inquiry.source.path);
    },

    permitsEfunOverride(name, from) {
      log.addUnlessKnown(["privilege", "efun-override", from, name]);
      return inquiry.permits("efun-override", from, name);
    },
  };
}

export function decoded(inquiry: Inquiry, { path, content, encoding }: Source): SourceFile {
  return decodeSource(path, content.read() ?? "", inquiry.encodings(encoding));
}

interface DecodedHeader {
  readonly file: SourceFile;
  readonly digest: string;
  readonly encoding: string | undefined;
  /** The records of all its includers share this one string. */
  readonly fingerprint: string;
}

const decodedHeaders = new WeakMap<SourceTree, Map<string, DecodedHeader>>();

/** The lexer keeps a file's tokens with its `SourceFile`, so a header is lexed once for as long as it is unchanged. */
function decodedHeader(inquiry: Inquiry, header: Source): DecodedHeader {
  const { path, content, encoding } = header;
  const headers = once(decodedHeaders, inquiry.surroundings.sources, () => new Map());
  const known = headers.get(path);
  if (known?.digest === content.digest && known.encoding === encoding) return known;
  const file = decoded(inquiry, header);
  // Only now is it certain what was read.
  const fresh = { file, digest: content.digest, encoding, fingerprint: fingerprintOfSource(header) };
  headers.set(path, fresh);
  return fresh;
}
