import type { LpcSymbol } from "@lpcc/compiler/inspect";
import {
  MarkupKind,
  type ParameterInformation,
  type SignatureHelp,
  type SignatureHelpParams,
} from "vscode-languageserver";
import { describe } from "../descriptions.ts";
import { codeOnly } from "../literals.ts";
import type { View } from "../view.ts";
import type { Feature } from "../workspace.ts";

export const signatureHelp: Feature = (connection, workspace) => {
  connection.onSignatureHelp(workspace.handler(signaturesAt));
  return { signatureHelpProvider: { triggerCharacters: ["(", ","] } };
};

interface OpenCall {
  readonly name: string;
  readonly offset: number;
  /** The index of the argument that is being written. */
  readonly argument: number;
}

function signaturesAt(view: View, { position }: SignatureHelpParams): SignatureHelp | null {
  const call = innermostCall(codeOnly(view.textBefore(position)));
  const symbol = call && calleeOf(view, call);
  if (!symbol) return null;
  const { declarations, documentation } = describe(view, symbol);
  const signatures = declarations.map((label) => {
    const parameters = parametersIn(label, symbol.name);
    return {
      label,
      parameters,
      activeParameter: label.endsWith("...)") ? Math.min(call.argument, parameters.length - 1) : call.argument,
      documentation: documentation && { kind: MarkupKind.Markdown, value: documentation },
    };
  });
  const activeSignature = Math.max(
    0,
    signatures.findIndex((each) => each.activeParameter < each.parameters.length),
  );
  return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
}

/** An unfinished call is in no tree, so its bracket is looked for in the text. */
function innermostCall(code: string): OpenCall | undefined {
  let depth = 0;
  let argument = 0;
  for (let offset = code.length - 1; offset >= 0; offset--) {
    const character = code[offset];
    if (")]}".includes(character)) depth++;
    else if (depth > 0) depth -= Number("([{".includes(character));
    else if (character === ";") break;
    else if (character === ",") argument++;
    else if ("([{".includes(character)) {
      const start = Math.max(0, offset - 200);
      const isCall = character === "(" && !/[{[]/.test(code[offset + 1] ?? "");
      const name = isCall ? /\b(\w+)\s*$/.exec(code.slice(start, offset)) : null;
      if (name) return { name: name[1], offset: start + name.index, argument };
      argument = 0;
    }
  }
  return undefined;
}

function calleeOf(view: View, { name, offset }: OpenCall): LpcSymbol | undefined {
  const { inspection, document, mudlib } = view;
  const isCallee = (symbol: LpcSymbol): boolean =>
    symbol.name === name &&
    (symbol.kind === "macro" ? !!symbol.definition.parameters : ["function", "efun", "method"].includes(symbol.kind));
  const written = view.occurrencesAt(document.positionAt(offset)).find(({ symbol }) => isCallee(symbol))?.symbol;
  if (!written) {
    const known = inspection.symbols.programSymbols().findLast(isCallee);
    return known && known.kind !== "efun" ? known : (inspection.simulEfuns().find(isCallee) ?? known);
  }
  const symbol = view.resolve(written);
  return symbol.kind === "method" ? mudlib.indexSoFar.functionsNamed(name)[0]?.symbol : symbol;
}

/** "int add(int a, int b)" => the places of "int a" and "int b". An efun's default may be "this_object()". */
function parametersIn(label: string, name: string): ParameterInformation[] {
  const start = label.indexOf(`${name}(`) + name.length + 1;
  const list = /^(?:\(\)|[^)])*/.exec(label.slice(start))?.[0] ?? "";
  return Array.from(list.matchAll(/[^, ][^,]*/g), ({ index, 0: text }) => ({
    label: [start + index, start + index + text.length],
  }));
}
