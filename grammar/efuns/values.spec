section "Types and conversions";

/// Whether the value is an int.
int intp(mixed) instant;
/// Whether the value is a float.
int floatp(mixed) instant;
/// Whether the value is a string.
int stringp(mixed) instant;
/// Whether the value is an array.
int pointerp(mixed) instant;
/// Whether the value is an object that has not been destructed.
int objectp(mixed) instant;

#if LDMUD
/// Whether the value is a mapping.
int mappingp(mixed) instant;
/// Whether the value is a closure.
int closurep(mixed) instant;
/// Whether the value is a byte string.
int bytesp(mixed) instant;
/// Whether the value is a struct.
int structp(mixed) instant;
/// Whether the value is a symbol.
int symbolp(mixed) instant;
/// Whether the value is a lightweight object.
int lwobjectp(mixed) instant;
/// Whether the value is a coroutine.
int coroutinep(mixed) instant;
/// Whether the value is a type.
int lpctypep(mixed) instant;
/// Whether the variable, given with `&`, stands for another place.
int referencep(mixed&) instant;
/// The value's `T_` code from `<lpctypes.h>`.
int typeof(mixed|mixed&);
/// The number of characters, bytes, elements, keys or members.
int sizeof(mixed) exact instant;

/// Truncates a float, reads the number at the start of a string, or gives the index behind a closure.
int to_int(int64|string|float|closure) exact;
/// Converts an int, or reads the number at the start of a string.
float to_float(float|string|int64) exact;
/// The value as text. An array is taken as character codes.
string to_string(mixed) exact;
/// The character codes of a string or symbol, the members of a struct, or the parts of a union type.
mixed* to_array(string|bytes|mixed*|symbol|quoted_array|struct|lpctype);
/// Encodes text. Without an encoding, an array is taken as byte values.
bytes to_bytes(string|bytes|int*, void|string);
/// Decodes bytes. Without an encoding, an array is taken as character codes.
string to_text(string|bytes|int*, void|string);
/// Adds a level of quoting, which turns a string into a symbol.
mixed quote(mixed*|quoted_array|symbol|string);
/// Takes a level of quoting away.
mixed unquote(quoted_array|symbol);
/// A new array, mapping, struct or lightweight object with the same contents.
mixed copy(mixed);
/// Copies at every level, and keeps what is shared inside the value shared.
mixed deep_copy(mixed);

#if LEGACY
/// The number of characters.
int strlen(null|string|bytes) = sizeof deprecated "Use sizeof().";
/// The number of keys.
int m_sizeof(null|mapping) = sizeof deprecated "Use sizeof().";
/// A new mapping with the same entries.
mapping copy_mapping(mapping) = copy deprecated "Use copy().";
#endif

#else
alias arrayp = pointerp;
/// Whether the value is a mapping.
int mapp(mixed) instant;
/// Whether the value is a buffer.
int bufferp(mixed) instant;
/// Whether the value is a class instance.
int classp(mixed) instant;
/// Whether the value is the zero that stands for a missing key, argument or function.
int undefinedp(mixed) instant;
alias nullp = undefinedp;
/// The name of the value's type.
string typeof(mixed);
/// The number of characters, bytes, elements, keys or members; 0 for any other value.
int sizeof(mixed) exact instant;
/// The number of characters.
int strlen(string) = sizeof instant;

/// Truncates a float, reads the number at the start of a string, or reads four bytes of a buffer.
int to_int(string|float|int64|buffer);
/// Converts an int, or reads the number at the start of a string.
float to_float(string|float|int64) exact;
/// The UTF-8 of a string, or an array of byte values, as a buffer.
buffer to_buffer(string|buffer|mixed*);

#if PACKAGE_CONTRIB
/// Copies arrays, mappings and class instances at every level.
mixed copy(mixed);
/// Whether the value contains itself at any depth.
int has_cycle(mixed);
/// The index paths of the slots that close a cycle.
string* find_cycles(mixed);
/// Clears the slots that close a cycle, and counts them.
int break_cycles(mixed);

section "Classes";
/// A class instance with these member values.
mixed assemble_class(mixed*);
/// The member values of a class instance.
mixed* disassemble_class(mixed);
/// A member's value, by position.
mixed fetch_class_member(mixed, int);
/// Sets a member by position, and returns the instance.
mixed store_class_member(mixed, int, mixed);
#endif
#endif
