// The grammar of both dialects. specgen makes one parser for each from this template.
//
// The parsers read tokens, not characters: a literal such as "if" or "identifier" names a kind of token, and
// offset() is the index of a token. Peggy backtracks without a cache, so to keep parsing linear no two
// alternatives may share a prefix that holds an expression.

%start TranslationUnit: import("../ast/index.ts").TranslationUnit
%start ExpressionFragment: import("../parser/state.ts").Fragment<import("../ast/index.ts").Expression>
%start BlockFragment: import("../parser/state.ts").Fragment<import("../ast/index.ts").Block>
%start SalvagedDeclarations: (import("../ast/index.ts").Declaration | import("../ast/index.ts").Statement)[]
%start SalvagedStatements: import("../ast/index.ts").Statement[]
%options import("../parser/state.ts").GrammarOptions

{{
import { applySuffixes, foldOperators, joinBytes, joinTexts, lineArray, namedClosure } from "../parser/expressions.ts";
import {
  arrayOf, declarators, isSurelyDeclaration, markLastAsRest, primitiveOrObject, withoutLoneVoid,
} from "../parser/declarations.ts";
import { spanOfTokens } from "../source/span.ts";

const TYPE_OF_KEYWORD = %typemap;
}}

{
  function span() { return spanOfTokens(peg$savedPos, peg$currPos - 1); }
  function firstToken() { return options.state.tokens[peg$savedPos]; }
  function previousText() { return options.state.tokens[peg$currPos - 1].text; }
  function failure() { return { start: peg$currPos, token: peg$maxFailPos, expected: peg$maxFailExpected }; }
  function keywordType(program) { return primitiveOrObject(TYPE_OF_KEYWORD.get(firstToken().text), program, span()); }
  function qualified(qualifier, text) { return { span: span(), text, qualifier }; }
}

// ---- Entry points

TranslationUnit
  = declarations:(DeclarationStart @Declaration ExtraSemicolon? / SkippedDeclaration)* end:End
    { return { kind: "TranslationUnit", span: span(), declarations, end }; }

ExpressionFragment
  = &{ return options.detectEnd; } tree:Expression length:Position NothingBegun .* { return { tree, length }; }
  / &{ return !options.detectEnd; } tree:Sequence length:Position End { return { tree, length }; }

BlockFragment
  = statements:BlockItem* end:Here length:Position (End / &{ return options.detectEnd; } NothingBegun .*)
    { return { tree: { kind: "Block", span: spanOfTokens(0, length - 1), statements, end }, length }; }

// No rule has read past this point. So `a + ;` is an error, and not the fragment `a` with `+ ;` left over.
NothingBegun = &{ return peg$maxFailPos <= peg$currPos; }

End = "end" { return span(); }

Position = "" { return offset(); }

Here = "" { return span(); }

// ---- Error recovery. It is off in the first attempt, which is all that a correct program needs.

SkippedDeclaration = &{ return options.recovery?.skipDeclaration(failure()); } @Skipped

SkippedStatement = &{ return options.recovery?.skipStatement(failure()); } @Skipped

Skipped = (&{ return options.recovery.isSkipping(peg$currPos); } .)+ { return { kind: "Invalid", span: span() }; }

BlockEnd
  = "}" { return span(); }
  / &{ return options.recovery?.closesBlocksAt(peg$currPos); } @Here
  / Salvaging !. @Here

// ---- Salvage: a second reading of text that recovery skipped, for tools. It forgives a missing `;`, `)` or `}`,
// and passes over any token that starts nothing.

SalvagedDeclarations = (@declaration:Declaration &{ return isSurelyDeclaration(declaration); } / SalvagedStatement)*

SalvagedStatements = SalvagedStatement*

SalvagedStatement = BlockItem / StrayToken

Salvaging = &{ return options.salvages; }

StrayToken = Salvaging . { return options.state.strayToken(span()); }

SalvagedParameters
  = Salvaging "(" items:(Parameter / !("{" / ";") . { return []; })* { return items.flat(); }

UnfinishedMember = ("->" / ".") Salvaging { return { kind: "UnfinishedMember", span: span(), target: undefined }; }

// ---- Declarations

DeclarationStart = "" { options.state.declarationStart = offset(); }

ExtraSemicolon = ";" { options.state.noteExtraSemicolon(span()); }

Declaration = FunctionOrVariables / StructDeclaration / Inherit / DefaultVisibility

%if LDMUD
FunctionOrVariables
  = async:AsyncModifier? modifiers:Modifier* type:Type? name:Name
    rest:(FunctionRest / &{ return !async; } @VariablesRest)
    { return options.state.functionOrVariables(async ? [async, ...modifiers] : modifiers, type, name, rest, span()); }

StructDeclaration
  = modifiers:Modifier* "struct" name:Name definition:(("(" @Name ")")? Members)? ";"
    {
      const [base, members] = definition ?? [];
      return { kind: "StructDeclaration", span: span(), modifiers, name, base: base ?? undefined, members };
    }

Inherit
  = groups:ModifierGroup* modifiers:InheritModifier* "inherit" path:Expression (";" / Salvaging)
    { return options.state.inherit(groups, modifiers, path, span()); }

DefaultVisibility
  = "default" groups:ModifierGroup* modifiers:InheritModifier* ";"
    { return { kind: "DefaultVisibility", span: span(), groups, modifiers }; }

ModifierGroup
  = modifiers:Modifier* name:Name &{ return ["functions", "variables", "structs"].includes(name.text); }
    { return { appliesTo: name.text, modifiers }; }

InheritModifier = ("modifier" / "virtual") { return { span: span(), name: firstToken().text }; }

AsyncModifier = "async" { return { span: span(), name: "async" }; }
%else
FunctionOrVariables
  = modifiers:Modifier* type:DeclaredType? name:Name rest:(FunctionRest / VariablesRest)
    { return options.state.functionOrVariables(modifiers, type, name, rest, span()); }

DeclaredType = Type / "*" { return arrayOf(primitiveOrObject("mixed", undefined, span()), span()); }

StructDeclaration
  = modifiers:Modifier* "class" name:Name members:Members
    { return { kind: "StructDeclaration", span: span(), modifiers, name, base: undefined, members }; }

Inherit
  = modifiers:Modifier* "inherit" path:Expression (";" / Salvaging)
    { return options.state.inherit([], modifiers, path, span()); }

DefaultVisibility
  = modifiers:Modifier* ":"
    { return { kind: "DefaultVisibility", span: span(), groups: [], modifiers }; }
%endif

Modifier = "modifier" { return { span: span(), name: firstToken().text }; }

FunctionRest
  = EnterFunction parameters:(Parameters / SalvagedParameters) body:(Block / ";" { return undefined; })
    { return { parameters, body }; }

EnterFunction = &"(" { options.state.functionName = previousText(); }

VariablesRest
  = initializer:Initializer? more:NextDeclarator* (";" / Salvaging !"(") { return { initializer, more }; }

Initializer = "=" @Expression

NextDeclarator = "," stars:Stars name:Name initializer:Initializer? { return { stars, name, initializer }; }

Members = "{" lines:MemberLine* "}" { return lines.flat(); }

MemberLine
  = type:Type name:Name more:NextMember* ";"
    { return declarators(type, name, null, more).map(({ name, type }) => ({ name, type })); }

NextMember = "," stars:Stars name:Name { return { stars, name }; }

%if LDMUD
Parameters = "(" "void" ")" { return []; } / "(" @Parameter|.., ","| ")"

Parameter
  = modifiers:Modifier* type:ValueType? name:Name defaultValue:Initializer?
    {
      const rest = modifiers.some((modifier) => modifier.name === "varargs");
      return {
        span: span(), name, type: type ?? undefined, modifiers, rest, byReference: false,
        defaultValue: defaultValue ?? undefined,
      };
    }
%else
Parameters
  = "(" ")" { return []; }
  / "(" parameters:Parameter|1.., ","| rest:"..."? ")"
    { return rest ? markLastAsRest(parameters) : withoutLoneVoid(parameters); }

Parameter
  = typed:ParameterType name:Name? defaultValue:(&{ return name; } ":" @DefaultValue)?
    {
      const { type, byReference } = typed;
      return {
        span: span(), name: name ?? undefined, type, modifiers: [], rest: false, byReference,
        defaultValue: defaultValue ?? undefined,
      };
    }
  / name:Name
    {
      return {
        span: span(), name, type: undefined, modifiers: [], rest: false, byReference: false, defaultValue: undefined,
      };
    }

ParameterType
  = base:BaseType reference:ReferenceMark? star:"*"?
    { return { type: star ? arrayOf(base, span()) : base, byReference: reference !== null }; }

DefaultValue = "(" ":" body:Sequence ":" ")" { return { kind: "Functional", span: span(), body }; }

ReferenceMark = "ref" / "&"
%endif

// ---- Types and names

%if LDMUD
Type = "void" { return keywordType(); } / ValueType

ValueType
  = first:SingleType more:("|" @SingleType)*
    { return more.length === 0 ? first : { kind: "UnionType", span: span(), members: [first, ...more] }; }

SingleType = base:BaseType stars:Stars { return arrayOf(base, span(), stars); }

BaseType
  = "type" { return keywordType(); }
  / "object" program:(Text|1.., "+"|)?
    { return keywordType(program?.map((part) => options.state.constantText(part)).join("")); }
  / "struct" name:(StructName / "type" &{ return previousText() === "mixed"; } { return undefined; })
    { return { kind: "StructType", span: span(), name }; }
  / "<" @ValueType ">"

Stars = stars:"*"* { return stars.length; }

StructName
  = qualifier:Name "::" name:Name { return qualified(qualifier.text, name.text); }
  / "::" name:Name { return qualified("", name.text); }
  / PlainName

Callee
  = PlainName !"::" { return qualified(undefined, firstToken().text); }
  / qualifier:Name? "::" name:Name { return qualified(qualifier?.text ?? "", name.text); }
  / qualifier:Text "::" name:Name { return qualified(options.state.constantText(qualifier), name.text); }
%else
Type = base:BaseType star:"*"? { return star ? arrayOf(base, span()) : base; }

// `int array a, b` makes two arrays, where `int *a, b` makes one.
BaseType
  = element:ElementType array:"array"? { return array ? options.state.wordArray(element, span()) : element; }
  / "array" { return options.state.wordArray(primitiveOrObject("mixed", undefined, span()), span()); }

ElementType
  = "type" { return keywordType(); }
  / "class" name:PlainName { return { kind: "StructType", span: span(), name }; }

Stars = star:"*"? { return star ? 1 : 0; }

Callee
  = PlainName !"::" { return qualified(undefined, firstToken().text); }
  / ("identifier" / "type") "::" name:Name { return qualified(firstToken().text, name.text); }
  / "::" name:Name { return qualified("", name.text); }
  / EfunName
  / "new" { return qualified(undefined, "new"); }

EfunName = "efun" "::" ("identifier" / "new") { return qualified("efun", previousText()); }
%endif

Name = "identifier" { return { span: span(), text: firstToken().text }; }

PlainName = "identifier" { return qualified(undefined, firstToken().text); }

// ---- Statements

Block = "{" statements:BlockItem* end:BlockEnd { return { kind: "Block", span: span(), statements, end }; }

BlockItem = !"}" @(LocalDeclaration / Statement / SkippedStatement / StrayToken)

LocalDeclaration
  = variables:LocalVariables (";" / Salvaging) { return { kind: "LocalDeclaration", span: span(), variables }; }

LocalVariables
  = type:Type name:Name initializer:Initializer? more:NextDeclarator*
    { return declarators(type, name, initializer, more); }

Statement = ControlStatement / ExpressionStatement

ExpressionStatement
  = expression:Sequence (";" / Salvaging) { return { kind: "ExpressionStatement", span: span(), expression }; }

ControlStatement
  = If
  / Block
  / "return" value:Sequence? (";" / Salvaging) { return { kind: "Return", span: span(), value: value ?? undefined }; }
  / "break" ";" { return { kind: "Break", span: span() }; }
  / "continue" ";" { return { kind: "Continue", span: span() }; }
  / "while" test:Condition body:Statement { return { kind: "While", span: span(), test, body }; }
  / "do" body:Statement "while" test:Condition ";" { return { kind: "DoWhile", span: span(), body, test }; }
  / For
  / Foreach
  / Switch
  / ";" { return { kind: "Empty", span: span() }; }

Condition = "(" @Sequence ")"

// If the statement after an `else` is broken, this `if` fails. Otherwise each outer `if` would try that `else` again.
If
  = branches:IfBranch|1.., "else"| otherwise:(!"else" { return undefined; } / "else" !"if" @Statement)
    { return { kind: "If", span: span(), branches, otherwise }; }

IfBranch = "if" test:Condition body:Statement { return { span: span(), test, body }; }

For
  = "for" "(" initializers:ForInitializers ";" test:Sequence? ";" update:Sequence? ")" body:Statement
    { return { kind: "For", span: span(), initializers, test: test ?? undefined, update: update ?? undefined, body }; }

%if LDMUD
ForInitializers = ForInitializer|.., ","|

ForInitializer
  = type:Type name:Name initializer:Initializer?
    { return { kind: "LocalDeclaration", span: span(), variables: declarators(type, name, initializer, []) }; }
  / expression:Expression { return { kind: "ExpressionStatement", span: span(), expression }; }

Foreach
  = "foreach" "(" variables:ForeachVariable|1.., ","| (":" / In) source:Expression last:(".." @Expression)? ")"
    body:Statement
    { return { kind: "Foreach", span: span(), variables, source, last: last ?? undefined, body }; }

ForeachVariable = type:Type? name:Name { return { name, type: type ?? undefined, byReference: false }; }

// `in` is not reserved.
In = &{ return options.state.tokens[peg$currPos].text === "in"; } "identifier"

Switch
  = "switch" subject:Condition "{" sections:SwitchSection+ BlockEnd
    { return { kind: "Switch", span: span(), subject, declarations: [], sections }; }

SwitchItem = BlockItem

CaseLabel
  = "case" low:CaseValue high:(".." @CaseValue)? ":"
    { return high ? { kind: "RangeLabel", span: span(), low, high } : { kind: "CaseLabel", span: span(), value: low }; }
%else
ForInitializers
  = type:Type name:Name initializer:Initializer
    { return [{ kind: "LocalDeclaration", span: span(), variables: declarators(type, name, initializer, []) }]; }
  / expression:Sequence? { return expression ? [{ kind: "ExpressionStatement", span: span(), expression }] : []; }

Foreach
  = "foreach" "(" variables:ForeachVariable|1..2, ","| "in" source:Expression ")" body:Statement
    { return { kind: "Foreach", span: span(), variables, source, last: undefined, body }; }

ForeachVariable
  = typed:ParameterType? name:Name
    { return { name, type: typed?.type, byReference: typed?.byReference ?? false }; }

Switch
  = "switch" subject:Condition "{" declarations:LocalDeclaration* sections:SwitchSection+ BlockEnd
    { return { kind: "Switch", span: span(), subject, declarations, sections }; }

SwitchItem = !"}" @(Statement / SkippedStatement)

CaseLabel
  = "case" ".." high:CaseValue ":" { return { kind: "RangeLabel", span: span(), low: undefined, high }; }
  / "case" low:CaseValue range:(".." CaseValue?)? ":"
    {
      if (range) return { kind: "RangeLabel", span: span(), low, high: range[1] ?? undefined };
      return { kind: "CaseLabel", span: span(), value: low };
    }
%endif

SwitchSection = label:SwitchLabel statements:(!("case" / "default") @SwitchItem)* { return { label, statements }; }

SwitchLabel = CaseLabel / "default" ":" { return { kind: "DefaultLabel", span: span() }; }

CaseValue = value:Expression { return options.state.caseValue(value); }

// ---- Expressions. Binary operators are read as a flat list, and folded by precedence afterwards.

Sequence
  = first:Expression more:("," @Expression)*
    { return more.length === 0 ? first : { kind: "Sequence", span: span(), expressions: [first, ...more] }; }

Expression
  = first:Operand steps:Step* branches:("?" @Expression ":" @Expression)?
    {
      const test = steps.length === 0 ? first : foldOperators(first, steps);
      if (!branches) return test;
      return { kind: "Conditional", span: span(), test, consequent: branches[0], alternate: branches[1] };
    }

Step
  = BinaryOperator operand:Operand
    { return { span: spanOfTokens(offset(), offset()), operator: firstToken().text, operand }; }

BinaryOperator
  = "+" / "binary-operator" / "-" / "<" / ">" / "*" / "&" / "|"
%if LDMUD
  / In
%endif

// An assignment belongs to its operand, as in the drivers: `a && b = c` means `a && (b = c)`.
Operand
  = target:Postfix store:Store? { return store ? options.state.store(target, store, span()) : target; }
  / ("!" / "-" / "~") operand:Operand { return { kind: "Unary", span: span(), operator: firstToken().text, operand }; }
  / "update-operator" target:Postfix
    { return { kind: "Update", span: span(), operator: firstToken().text, prefix: true, target }; }
  / cast:CastPrefix operand:Operand
    { return { kind: "Cast", span: span(), type: cast.type, declarative: cast.declarative, operand }; }
%if LDMUD
  / target:Reference store:AssignmentRest? { return store ? options.state.store(target, store, span()) : target; }

Reference = "&" target:(Identifier / Parenthesized) { return { kind: "Reference", span: span(), target }; }

CastPrefix
  = "(" type:(SingleType / "void" { return keywordType(); }) ")" { return { type, declarative: false }; }
  / "(" "{" type:Type "}" ")" { return { type, declarative: true }; }
%else
  / ReferenceMark target:Postfix { return { kind: "Reference", span: span(), target }; }

CastPrefix = "(" type:Type ")" { return { type, declarative: false }; }
%endif

Store = AssignmentRest / "update-operator" { return { operator: firstToken().text, value: undefined }; }

AssignmentRest = ("=" / "assignment-operator") value:Expression { return { operator: firstToken().text, value }; }

Postfix
  = primary:Primary suffixes:Suffix*
    { return suffixes.length === 0 ? primary : applySuffixes(primary, suffixes); }

%if LDMUD
Suffix
  = ("->" / ".") name:MemberName args:(Arguments / !"(")
    {
      const operator = firstToken().text;
      if (args) return { kind: "MethodCall", span: span(), operator, target: undefined, name, arguments: args };
      return { kind: "Member", span: span(), operator, target: undefined, name };
    }
  / "[" first:Bound? second:(&{ return first?.from === "start"; } "," Bound?)? range:(".." Bound?)? "]"
    &{ return range ? (second ? second[2] : first) || range[1] : second ? second[2] : first; }
    {
      const key = second ? first.value : undefined;
      const start = (second ? second[2] : first) ?? undefined;
      if (range) return { kind: "Range", span: span(), target: undefined, key, start, end: range[1] ?? undefined };
      return { kind: "Index", span: span(), target: undefined, key, index: start, optional: false };
    }
  / UnfinishedMember

MemberName = NameAsString / Text / "(" @Expression ")"

Bound
  = "<" value:Expression { return { from: "end", value }; }
  / ">" value:Expression { return { from: "sign", value }; }
  / value:Expression { return { from: "start", value }; }
%else
// The arguments after an index call its value; `applySuffixes` makes that node.
Suffix
  = "->" name:NameAsString args:(Arguments / !"(")
    {
      if (args) return { kind: "MethodCall", span: span(), operator: "->", target: undefined, name, arguments: args };
      return { kind: "Member", span: span(), operator: "->", target: undefined, name };
    }
  / "[" ".." &"<" end:Bound "]"
    { return { kind: "Range", span: span(), target: undefined, key: undefined, start: undefined, end }; }
  / "[" start:Bound range:(".." Bound?)? "]" args:(&{ return !range && start.from === "start"; } @Arguments)?
    {
      const end = range?.[1] ?? undefined;
      if (range) return { kind: "Range", span: span(), target: undefined, key: undefined, start, end };
      const index = { kind: "Index", span: span(), target: undefined, key: undefined, index: start, optional: false };
      return args ? { kind: "ValueCall", span: span(), callee: index, arguments: args } : index;
    }
  / ("." / "?.") name:NameAsString
    { return { kind: "Member", span: span(), operator: firstToken().text, target: undefined, name }; }
  / ("?." / ".?") "[" value:Sequence "]"
    {
      const index = { from: "start", value };
      return { kind: "Index", span: span(), target: undefined, key: undefined, index, optional: true };
    }
  / UnfinishedMember

Bound = "<" value:Sequence { return { from: "end", value }; } / value:Sequence { return { from: "start", value }; }
%endif

NameAsString = "identifier" { return { kind: "StringLiteral", span: span(), value: firstToken().text }; }

Primary
  = "identifier" !("(" / "::") { return { kind: "Identifier", span: span(), name: firstToken().text }; }
  / "int" { return { kind: "IntLiteral", span: span(), value: firstToken().value }; }
%if LDMUD
  / @Text !"::"
%else
  / Text
%endif
  / &"(" @Bracketed
  / callee:Callee args:Arguments { return { kind: "Call", span: span(), callee, arguments: args }; }
  / "float" { return { kind: "FloatLiteral", span: span(), value: firstToken().value }; }
  / "runtime-int" { return { kind: "RuntimeMacro", span: span(), name: firstToken().value, type: "int" }; }
  / DialectPrimary

Parenthesized = "(" @Sequence ")"

Text = parts:TextPart+ { return parts.length === 1 ? parts[0] : joinTexts(parts, span()); }

TextPart
  = "string" { return { kind: "StringLiteral", span: span(), value: firstToken().value }; }
  / "runtime-string" { return { kind: "RuntimeMacro", span: span(), name: firstToken().value, type: "string" }; }
%if LDMUD
  / "function-name" { return options.state.currentFunctionName(span()); }
%else
  / head:TemplateHead first:Expression more:(TemplateMiddle Expression)* "template-tail"
    {
      const texts = [head, ...more.map(([text]) => text), options.state.tokens[peg$currPos - 1].value];
      return { kind: "Template", span: span(), texts, values: [first, ...more.map(([, value]) => value)] };
    }

TemplateHead = "template-head" { return firstToken().value; }

TemplateMiddle = "template-middle" { return firstToken().value; }
%endif

Argument = value:Expression spread:"..."? { return spread ? { kind: "Spread", span: span(), value } : value; }

%if LDMUD
Identifier = "identifier" { return { kind: "Identifier", span: span(), name: firstToken().text }; }

Arguments = "(" @Argument|.., ","| (")" / Salvaging)

Elements = @Expression|1.., ","| TrailingComma / "" { return []; }

Bracketed
  = "(" "{" elements:Elements "}" ")" { return { kind: "ArrayLiteral", span: span(), elements, quotes: 0 }; }
  / "(" "[" ":" width:Expression "]" ")" { return { kind: "EmptyMapping", span: span(), width }; }
  / "(" !TypeLiteral "[" entries:Entries "]" ")" { return { kind: "MappingLiteral", span: span(), entries }; }
  / "(" "<" name:StructName ">" members:(@MemberInitializer|1.., ","| TrailingComma)? ")"
    { return { kind: "StructLiteral", span: span(), name, members: members ?? [] }; }
  / Parenthesized

Entry = key:Expression values:(":" @Expression|1.., ";"|)? { return { key, values: values ?? [] }; }

MemberInitializer = name:(@Name ":")? value:Expression { return { name: name ?? undefined, value }; }

TypeLiteral = "[" type:Type "]" { return { kind: "TypeLiteral", span: span(), type }; }

DialectPrimary
  = ("closure" / "operator-closure") { return namedClosure(firstToken(), span()); }
  / "(:" items:InlineItem* ":)" { return options.state.inlineClosure(items, span()); }
  / FunctionLiteral
  / "catch" "(" body:Sequence modifiers:(";" @CatchModifier|1.., ","|)? ")"
    { return { kind: "Catch", span: span(), body, modifiers: modifiers ?? [] }; }
  / "symbol"
    {
      const { text, value } = firstToken();
      return { kind: "SymbolLiteral", span: span(), name: value, quotes: text.length - value.length };
    }
  / "quoted-array" elements:Elements "}" ")"
    { return { kind: "ArrayLiteral", span: span(), elements, quotes: firstToken().value }; }
  / "bytes"+ { return joinBytes(options.state.tokens.slice(offset(), peg$currPos), span()); }
  / TypeLiteral
  / "decltype" "(" operand:Expression ")" { return { kind: "DeclaredType", span: span(), operand }; }
  / "await" "(" coroutine:Expression value:("," @Expression)? ")"
    { return { kind: "Await", span: span(), coroutine, value: value ?? undefined }; }
  / "yield" "(" operands:Expression|..2, ","| ")"
    { return { kind: "Yield", span: span(), value: operands[0], coroutine: operands[1] }; }

// The last expression of an inline closure needs no semicolon, and is its result.
InlineItem
  = LocalDeclaration
  / ControlStatement
  / expression:Sequence end:(";" / &":)")
    { return end ? { kind: "ExpressionStatement", span: span(), expression } : { kind: "Result", expression }; }

FunctionLiteral
  = async:"async"? "function" returnType:Type? parameters:Parameters? context:(":" @Context)? body:Block
    {
      return {
        kind: "FunctionLiteral", span: span(), async: async !== null, returnType: returnType ?? undefined,
        parameters: parameters ?? undefined, context: context ?? [], body,
      };
    }

Context = @ContextDeclaration|.., ";"| ";"?

ContextDeclaration = variables:LocalVariables { return { kind: "LocalDeclaration", span: span(), variables }; }

CatchModifier = name:Name value:Expression? { return { name, value: value ?? undefined }; }
%else
Arguments = "(" @Elements (")" / Salvaging)

Elements = @Argument|1.., ","| TrailingComma / "" { return []; }

Bracketed
  = "(" "{" elements:Elements "}" ")" { return { kind: "ArrayLiteral", span: span(), elements, quotes: 0 }; }
  / "(" "[" entries:Entries "]" ")" { return { kind: "MappingLiteral", span: span(), entries }; }
  / "(" ":" name:PointerName args:("," @Argument)* ":" ")"
    { return { kind: "FunctionPointer", span: span(), name, arguments: args }; }
  / "(" ":" !PointerName body:Sequence ":" ")" { return { kind: "Functional", span: span(), body }; }
  / "(" "*" callee:Sequence ")" args:Arguments { return { kind: "ValueCall", span: span(), callee, arguments: args }; }
  / Parenthesized

PointerName = @(PlainName / EfunName) &(":" / ",")

Entry = key:Expression ":" value:Expression { return { key, values: [value] }; }

DialectPrimary
  = "parameter" { return { kind: "PositionalParameter", span: span(), position: firstToken().value }; }
  / "$" value:Parenthesized { return { kind: "Capture", span: span(), value }; }
  / "type" &{ return previousText() === "function"; } parameters:Parameters body:Block
    {
      return {
        kind: "FunctionLiteral", span: span(), async: false, returnType: undefined, parameters, context: [], body,
      };
    }
  / "catch" body:(Parenthesized / Block) { return { kind: "Catch", span: span(), body, modifiers: [] }; }
  / "time_expression" body:(Parenthesized / Block) { return { kind: "TimeExpression", span: span(), body }; }
  / callee:ScanName "(" args:Expression|2.., ","| ")"
    { return { kind: "Call", span: span(), callee, arguments: args }; }
  / "new" "(" "class" name:PlainName members:("," @MemberInitializer)* ")"
    { return { kind: "StructLiteral", span: span(), name, members }; }
  / "lines" { return lineArray(firstToken(), span()); }

ScanName = ("sscanf" / "parse_command") { return qualified(undefined, firstToken().text); }

MemberInitializer = name:Name ":" value:Expression { return { name, value }; }
%endif

Entries = @Entry|1.., ","| TrailingComma / "" { return []; }

TrailingComma = ","?
