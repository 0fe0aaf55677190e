/** The key of the function that assigns a program's variables. No LPC function can have it. */
export const INITIALIZER = "#initializer";

/** The key of the one function in a module that was compiled from a lone expression or block. */
export const FRAGMENT = "#fragment";

/** How far calls may overdraw the fuel before a function, and not the next loop, takes a new slice. */
export const FUEL_OVERDRAFT = 9999;

/** Everything that compiled code can reach. The compiler names nothing else, and the runtime must supply all of it. */
export type RuntimeName = ValueClass | Operator | Container | Calling | Checking | LinkTime;

type ValueClass =
  | "Float"
  | "Mapping"
  | "Struct"
  | "LpcSymbol"
  | "QuotedArray"
  | "TypeValue"
  | "Coroutine"
  | "Cell"
  | "ElementReference";

type Operator =
  | "add"
  | "addAssign"
  | "subtract"
  | "subtractAssign"
  | "multiply"
  | "multiplyAssign"
  | "divide"
  | "modulo"
  | "and"
  | "andAssign"
  | "or"
  | "xor"
  | "shiftLeft"
  | "shiftLeftAssign"
  | "shiftRight"
  | "shiftRightUnsigned"
  | "negate"
  | "complement"
  | "text"
  | "increment"
  | "decrement"
  | "isTrue"
  | "isUndefined"
  | "isNonZero"
  | "equals"
  | "less"
  | "lessOrEqual"
  | "greater"
  | "greaterOrEqual"
  | "isIn"
  | "intLabel"
  | "stringLabel"
  | "bytesLabel"
  | "rangeStart"
  | "isArray"
  | "isObject"
  | "lengthOf";

type Container =
  | "index"
  | "character"
  | "entry"
  | "entryForUpdate"
  | "storeEntry"
  | "indexAt"
  | "indexForUpdate"
  | "store"
  | "storeAt"
  | "column"
  | "mappingOf"
  | "optionalEntry"
  | "range"
  | "checkedRange"
  | "columnRange"
  | "storeRange"
  | "member"
  | "membersOf"
  | "referToIndex"
  | "referToColumn"
  | "referToRange"
  | "referToColumnRange"
  | "referToMember"
  | "referToElements"
  | "decay"
  | "rebind"
  | "assignArgument"
  | "arrayOfArguments"
  | "argumentsOfArray"
  | "spreadable"
  | "append"
  | "checkedArray"
  | "emptyMapping"
  | "mappingOfRows"
  | "structOf"
  | "iterate"
  | "iterateRange"
  | "itemsOf";

type Calling =
  | "callOther"
  | "callStrict"
  | "callOtherByReference"
  | "passReferences"
  | "simulEfunByReference"
  | "evaluate"
  | "evaluateByReference"
  | "withArguments"
  | "literalClosure"
  | "functionClosure"
  | "variableClosure"
  | "efunClosure"
  | "simulEfunClosure"
  | "operatorClosure"
  | "yielding"
  | "awaiting"
  | "catchError"
  | "costOf"
  | "timeOf"
  | "asCaller"
  | "deferMark"
  | "runDeferred"
  | "scanFormat"
  | "parseCommand"
  | "macroValue"
  | "world";

type Checking = "meter" | "tick" | "enter" | "checkType" | "warnOfType" | "checkTag" | "cover";

type LinkTime =
  | "efun"
  | "simulEfun"
  | "selector"
  | "typeTest"
  | "structType"
  | "memberSite"
  | "keySite"
  | "mappingModel"
  | "bytes"
  | "ranges"
  | "admitText";
