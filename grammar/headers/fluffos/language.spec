#if FLUFFOS
header "function.h";
const FP_LOCAL = 2;
const FP_EFUN = 3;
const FP_SIMUL = 4;
const FP_FUNCTIONAL = 5;
const FP_G_VAR = 6;
const FP_L_VAR = 7;
const FP_ANONYMOUS = 8;
const FP_MASK = 15;
const FP_HAS_ARGUMENTS = 16;
const FP_OWNER_DESTED = 32;
const FP_NOT_BINDABLE = 64;

header "origin.h";
const ORIGIN_BACKEND = "driver";
const ORIGIN_DRIVER = "driver";
const ORIGIN_LOCAL = "local";
const ORIGIN_CALL_OTHER = "call_other";
const ORIGIN_SIMUL_EFUN = "simul";
const ORIGIN_INTERNAL = "internal";
const ORIGIN_EFUN = "efun";
const ORIGIN_FUNCTION_POINTER = "function_pointer";
const ORIGIN_FUNCTIONAL = "functional";

header "type.h";
const T_INT = "int";
const T_STRING = "string";
const T_ARRAY = "array";
const T_OBJECT = "object";
const T_MAPPING = "mapping";
const T_FUNCTION = "function";
const T_FLOAT = "float";
const T_BUFFER = "buffer";
const T_CLASS = "class";
const T_INVALID = "*invalid*";
const T_LVALUE = "*lvalue*";
const T_LVALUE_BYTE = "*lvalue_byte*";
const T_LVALUE_RANGE = "*lvalue_range*";
const T_LVALUE_CODEPOINT = "*lvalue_codepoint*";
const T_ERROR_HANDLER = "*error_handler*";
const T_FREED = "*freed*";
const T_UNKNOWN = "*unknown*";
#endif
