// The language of the *.spec files. docs/specs.md describes it.

{{
const TYPE_NAMES = new Map([
  ...`void null int int64 float string object mapping closure symbol bytes struct lwobject coroutine lpctype
      quoted_array mixed unknown`.split(/\s+/).map((name) => [name, name]),
  ["function", "closure"],
  ["buffer", "bytes"],
  ["class", "struct"],
]);

const isVoid = (type) => type.name === "void";
const foldLeft = (head, tail) => tail.reduce((left, [operator, right]) => ({ operator, left, right }), head);
}}

Spec = _ @(@Entry _)*

Signature = _ @Prototype (_ ";")? _

Entry = entry:(Directive / Documentation / Statement) { return { ...entry, line: location().start.line }; }

Documentation = "///" text:$[^\r\n]* { return { kind: "documentation", text: text.trim() }; }

// Conditionals

Directive = "#" Blank @Conditional EndOfLine

TemplateDirective = Blank "%" @Conditional EndOfLine

Conditional
  = "ifdef" Gap name:Name { return { kind: "if", test: name }; }
  / "ifndef" Gap name:Name { return { kind: "if", test: { not: name } }; }
  / kind:("if" / "elif") End Blank test:Disjunction { return { kind, test }; }
  / kind:("else" / "endif") End { return { kind }; }

Disjunction = parts:Conjunction|1.., Blank "||" Blank| { return parts.length > 1 ? { any: parts } : parts[0]; }

Conjunction = parts:Test|1.., Blank "&&" Blank| { return parts.length > 1 ? { all: parts } : parts[0]; }

Test
  = "!" Blank test:Test { return { not: test }; }
  / "(" Blank @Disjunction Blank ")"
  / "defined" End Blank @Test
  / digit:[01] End { return digit === "1"; }
  / Name

// Statements

Statement = @(Section / Header / Include / Verbatim / Constant / Hook / Apply / Keyword / Alias / Efun) _ ";"

Section = "section" _ title:String { return { kind: "section", title }; }

Header = "header" _ path:String { return { kind: "header", path }; }

Include = "include" _ path:String { return { kind: "verbatim", text: `#include "${path}"` }; }

Verbatim = "verbatim" _ text:String { return { kind: "verbatim", text }; }

Constant = "const" End _ name:Name _ "=" _ value:(Text / Or) { return { kind: "constant", name, value }; }

Hook = "hook" End _ name:Name _ "=" _ value:Or _ ":" _ types:Union { return { kind: "hook", name, value, types }; }

Apply = "apply" End _ name:Name { return { kind: "apply", name }; }

Keyword = "keyword" End _ name:Name _ "=" _ type:TypeName { return { kind: "keyword", name, type }; }

Alias = "alias" End _ name:Name _ "=" _ aliasOf:Name attributes:Attributes {
  return { kind: "alias", name, attributes: { ...attributes, aliasOf } };
}

Efun = prototype:Prototype aliasOf:(_ "=" _ @Name)? attributes:Attributes {
  return { kind: "efun", declaration: { ...prototype, ...attributes, ...(aliasOf && { aliasOf }) } };
}

Attributes = attributes:(_ @Attribute)* { return Object.assign({}, ...attributes); }

Attribute
  = "deprecated" _ deprecated:String { return { deprecated }; }
  / "unsupported" _ unsupported:String { return { unsupported }; }
  / "intrinsic" End { return { intrinsic: true }; }
  / "pure" End { return { pure: true }; }
  / "exact" End { return { exact: true }; }
  / "instant" End { return { instant: true }; }
  / "no_lightweight" End { return { noLightweight: true }; }

Prototype = returns:Union _ name:Name _ "(" _ list:Parameter|.., _ "," _| _ ")" {
  const rest = list.at(-1)?.rest;
  const parameters = rest ? list.slice(0, -1) : list;
  if (parameters.some((parameter) => parameter.rest)) error(`Only the last parameter of ${name} can take "...".`);
  if (parameters.some((parameter, index) => !parameter.optional && parameters[index - 1]?.optional)) {
    error(`A required parameter of ${name} follows an optional one.`);
  }
  if (parameters.length === 1 && parameters[0].types.length === 0) parameters.pop();
  return { name, returns, parameters, ...(rest && { rest }) };
}

Parameter
  = "..." { return { rest: [{ name: "mixed", dimensions: 0 }] }; }
  / union:Union (_ !("default" End) Name)? isRest:(_ "...")? fallback:(_ "default" _ ":" _ @Default)? {
      const types = union.filter((type) => !isVoid(type));
      if (isRest) return { rest: types };
      return fallback === null ? { types, optional: union.some(isVoid) } : { types, optional: true, default: fallback };
    }

Default = "this_object" / "this_player" / Integer

// Types

Union = Type|1.., _ "|" _|

Type = base:BaseType stars:(_ "*")* reference:(_ @Reference)? {
  return { ...base, dimensions: stars.length, ...(reference && { reference }) };
}

BaseType
  = "struct" End _ !("default" End) structName:Name !(_ "(") { return { name: "struct", structName }; }
  / name:TypeName { return { name }; }

TypeName = name:Name { return TYPE_NAMES.get(name) ?? error(`"${name}" is not a type.`); }

Reference = "&&" { return "implicit"; } / "&" { return "explicit"; }

// Constant expressions

Or = head:And tail:(_ @"|" _ @And)* { return foldLeft(head, tail); }

And = head:Shift tail:(_ @"&" _ @Shift)* { return foldLeft(head, tail); }

Shift = head:Sum tail:(_ @("<<" / ">>") _ @Sum)* { return foldLeft(head, tail); }

Sum = head:Product tail:(_ @[+-] _ @Product)* { return foldLeft(head, tail); }

Product = head:Operand tail:(_ @"*" _ @Operand)* { return foldLeft(head, tail); }

Operand
  = value:Integer { return { value }; }
  / "-" _ right:Operand { return { operator: "-", left: { value: 0 }, right }; }
  / "~" _ right:Operand { return { operator: "-", left: { value: -1 }, right }; }
  / "(" _ @Or _ ")"
  / name:Name { return { name }; }

Text = value:String { return { value }; }

// Words

Integer "a number" = sign:"-"? digits:$("0x" [0-9a-f]i+ / [0-9]+) { return sign ? 0 - Number(digits) : Number(digits); }

String "a string" = literal:$('"' ([^"\\\r\n] / "\\" ["\\nrt])* '"') { return JSON.parse(literal); }

Name "a name" = $([a-z_]i [a-z0-9_]i*)

End = ![a-z0-9_]i

Blank "a space" = [ \t]*

Gap "a space" = [ \t]+

EndOfLine "the end of the line" = Blank ("//" [^\r\n]*)? (&[\r\n] / !.)

_ "a space" = ([ \t\r\n]+ / "//" !"/" [^\r\n]* / "/*" (!"*/" .)* "*/")*
