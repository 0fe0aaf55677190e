/// <reference path="./babel-internals.d.ts" />
import * as parentheses from "@babel/generator/lib/node/index.js";
import * as nodes from "@babel/generator/lib/nodes.js";
import type * as t from "@babel/types";
import { ByteBuffer } from "./byte-buffer.ts";
import { Mappings } from "./mappings.ts";

const { generatorInfosMap } = nodes;
const { parentNeedsParens } = parentheses;
/** Says that the head of a `for` is being printed. Babel's other `tokenContext` flags last for only one token. */
const IN_FOR_HEAD = parentheses.TokenContext.forInOrInitHeadAccumulate;

const [LINE_FEED, SPACE, BANG, OPENING, CLOSING, PLUS, COMMA, MINUS, DOT, SEMICOLON, CLOSING_BRACE] =
  new TextEncoder().encode("\n !()+,-.;}");
const INDENT = 2;
/** `JSON.stringify` quotes a string of these characters just as Babel does, and faster. */
const PLAIN_TEXT = /^[ -~\n\t]*$/;

type Nodes = readonly t.Node[] | null | undefined;
type Separator = ((this: Printer, index: number) => void) | null | undefined;

/** `a.b.c` or `this.b`, where no part has a source position of its own. */
interface NameChain extends t.MemberExpression {
  readonly object: t.Identifier | t.ThisExpression | NameChain;
  readonly property: t.Identifier;
}

function isNameChain(node: t.MemberExpression): node is NameChain {
  const { object, property } = node;
  if (node.computed || property.loc || object.loc) return false;
  const { type } = object;
  return type === "Identifier" || type === "ThisExpression" || (type === "MemberExpression" && isNameChain(object));
}

/**
 * Stands in for Babel's `Printer` class. Babel supplies a function that prints each type of node, and the rules for
 * parentheses, and those call the methods here. Babel's own class also looks for comments at every node and maps every
 * token, which takes four times as long. Both give the same code and the same source positions.
 */
export class Printer {
  readonly code = new ByteBuffer();
  readonly mappings = new Mappings();

  // Babel reads or sets these.
  readonly format = { jsescOption: { quotes: "double", wrap: true, minimal: true } };
  readonly tokenMap = null;
  readonly _buf = { _map: null };
  tokenContext = 0;
  _noLineTerminator = false;
  _noLineTerminatorAfterNode = null;
  _innerCommentsState = 0;

  private parent: t.Node | undefined = undefined;
  private parentId = -1;
  private indentation = 0;
  /** The offset in `code` at which this line starts, plus its extra UTF-8 bytes so far. Columns count from here. */
  private lineStart = 0;
  private integerEnd = -1;
  /** Where in the LPC source the next token comes from. */
  private place: t.SourceLocation | undefined = undefined;
  private placeColumn = 0;
  /** The next token needs indentation or a source map entry, since it starts a line or comes from a new position. */
  private isAtTurn = false;

  print(node: t.Node | null | undefined): void {
    if (!node) return;
    const { type, loc } = node;
    // Most nodes are plain names and `a.b`, which need neither a source position nor parentheses.
    if (loc) this.printInFull(node, type, loc);
    else if (type === "Identifier") this.word(node.name);
    else if (type === "MemberExpression" && isNameChain(node)) this.printNameChain(node);
    else this.printInFull(node, type, loc);
  }

  private printNameChain({ object, property }: NameChain): void {
    if (object.type === "Identifier") this.word(object.name);
    else if (object.type === "ThisExpression") this.word("this");
    else this.printNameChain(object);
    this.code.addByte(DOT);
    this.lineStart += this.code.add(property.name);
  }

  private printInFull(node: t.Node, type: string, loc: t.Node["loc"]): void {
    const info = generatorInfosMap.get(type);
    if (!info) throw new TypeError(`Babel has no node of the type ${type}`);
    const { parent, parentId } = this;
    const isEnclosed =
      parent !== undefined &&
      (info[2]?.(node, parent, parentId, this.tokenContext) || parentNeedsParens(node, parent, parentId));
    if (isEnclosed) this.tokenChar(OPENING);
    if (loc) this.moveTo(loc, loc.start.column);
    this.parent = node;
    this.parentId = info[1];
    info[0].call(this, node, parent);
    this.parent = parent;
    this.parentId = parentId;
    if (loc) this.moveTo(loc, loc.end.column);
    if (isEnclosed) this.tokenChar(CLOSING);
  }

  printTerminatorless(node: t.Node): void {
    this.print(node);
  }

  printAndIndentOnComments(node: t.Node): void {
    this.print(node);
  }

  printBlock(body: t.Node): void {
    if (body.type !== "EmptyStatement") this.space();
    this.print(body);
  }

  printSequence(items: Nodes, indents?: boolean): void {
    this.printJoin(items, true, indents, undefined);
  }

  printList(
    items: readonly t.Node[],
    _trails: null,
    onLines?: boolean,
    indents?: boolean,
    separator?: Separator,
  ): void {
    if (onLines || indents) this.printJoin(items, onLines, indents, separator ?? this.comma);
    else {
      for (let index = 0; index < items.length; index++) {
        if (index > 0) this.comma();
        this.print(items[index]);
      }
    }
  }

  printJoin(items: Nodes, onLines?: boolean, indents?: boolean, separator?: Separator): void {
    if (!items?.length) return;
    if (indents) this.indent();
    if (onLines && this.code.length > 0) this.newline();
    for (let index = 0; index < items.length; index++) {
      this.print(items[index]);
      if (index < items.length - 1) separator?.call(this, index);
      if (onLines) this.newline();
    }
    if (indents) this.dedent();
  }

  word(text: string): void {
    this.tokenContext &= IN_FOR_HEAD;
    if (this.isAtTurn) this.turn();
    this.lineStart += this.code.add(text);
  }

  number(text: string): void {
    this.word(text);
    this.integerEnd = this.code.length;
  }

  token(text: string): void {
    if (text === "--" || text === "++") {
      const last = this.code.last();
      if (last === text.charCodeAt(0) || (last === BANG && text === "--")) this.space();
    }
    this.word(text);
  }

  tokenChar(character: number): void {
    const { code } = this;
    const wouldJoin =
      character === DOT
        ? code.length === this.integerEnd
        : (character === MINUS || character === PLUS) && code.last() === character;
    if (wouldJoin) this.space();
    this.tokenContext &= IN_FOR_HEAD;
    if (this.isAtTurn) this.turn();
    code.addByte(character);
  }

  semicolon(): void {
    this.tokenChar(SEMICOLON);
  }

  rightParens({ loc }: t.Node): void {
    if (loc) this.moveTo(loc, loc.end.column - 1);
    this.tokenChar(CLOSING);
  }

  rightBrace({ loc }: t.Node): void {
    if (loc) this.moveTo(loc, loc.end.column - 1);
    this.tokenChar(CLOSING_BRACE);
  }

  space(): void {
    const last = this.code.last();
    if (last === SPACE || last === LINE_FEED) return;
    if (this.isAtTurn) this.turn();
    this.code.addByte(SPACE);
  }

  newline(): void {
    const { code } = this;
    const last = code.last();
    if (last === LINE_FEED) return;
    if (last === SPACE) code.length--;
    code.addByte(LINE_FEED);
    this.mappings.endLine();
    this.lineStart = code.length;
    this.isAtTurn = true;
  }

  indent(): void {
    this.indentation += INDENT;
  }

  dedent(): void {
    this.indentation -= INDENT;
  }

  endsWith(character: number): boolean {
    return this.code.last() === character;
  }

  /** Babel asks for a literal's ready-made text, and works it out more slowly if there is none. */
  getPossibleRaw(node: t.Literal): string | undefined {
    return node.type === "StringLiteral" && PLAIN_TEXT.test(node.value) ? JSON.stringify(node.value) : undefined;
  }

  // Babel calls these to keep the comments and the layout of a parsed source. Emitted code has neither.
  enterDelimited(): null {
    return null;
  }
  shouldPrintTrailingComma(): null {
    return null;
  }
  printInnerComments(): void {}
  noIndentInnerCommentsHere(): void {}
  setLastChar(): void {}
  catchUp(): void {}

  private comma(): void {
    this.tokenChar(COMMA);
    this.code.addByte(SPACE);
  }

  private moveTo(place: t.SourceLocation, column: number): void {
    this.place = place;
    this.placeColumn = column;
    this.isAtTurn = true;
  }

  private turn(): void {
    const { code, place } = this;
    this.isAtTurn = false;
    if (code.length === this.lineStart) for (let count = this.indentation; count > 0; count--) code.addByte(SPACE);
    if (place) this.mappings.add(code.length - this.lineStart, place.filename, place.start.line - 1, this.placeColumn);
  }
}
