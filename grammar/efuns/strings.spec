section "Strings";

/// The string with its first letter in upper case.
string capitalize(string) exact;
/// The string in lower case.
string lower_case(string) exact;
#if LDMUD || PACKAGE_CONTRIB
/// The string in upper case.
string upper_case(string) exact;
#endif

#if LDMUD
/// The parts between the separators.
string* explode(string, string) exact;
bytes* explode(bytes, bytes) exact;
/// Joins the strings of an array, and skips its other elements.
string implode(string*, string) exact;
bytes implode(bytes*, bytes) exact;
/// The first index of a substring from a position on, or -1.
int strstr(string, string, int default: 0) exact;
int strstr(bytes, bytes, int default: 0) exact;
/// The last index of a substring up to a position, or -1.
int strrstr(string, string, int default: -1) exact;
int strrstr(bytes, bytes, int default: -1) exact;
/// Removes blanks, or the given characters, from one end or both.
string trim(string, void|int, void|int|string) exact;
/// Returns its argument.
string|bytes make_shared_string(string|bytes) deprecated "no longer useful";
#if LEGACY
/// The characters from one index to another. A negative index counts from the end.
string extract(string, void|int, void|int) deprecated "Use a range.";
#endif

#else
/// The parts between the separators. The driver's settings decide about empty parts at the ends.
string* explode(string, string) exact;
/// The parts between the separators, all empty ones included.
string* explode_reversible(string, string) exact;
/// Joins the strings of an array, or folds the array with a function.
mixed implode(mixed*, string|function, void|mixed);
/// Replaces every occurrence, the first few, or those in a range.
string replace_string(string, string, string, mixed ...);
/// The first index of a substring or character, or the last if the flag is set; otherwise -1.
int strsrch(string, string|int64, int default: 0) exact;
/// Negative, zero or positive, as the first string sorts before, with or after the second.
int strcmp(string, string);
#if PACKAGE_CONTRIB
/// The string several times over, as far as it fits the size limit.
string repeat_string(string, int) exact;
#endif
#if PACKAGE_TRIM
/// Removes white space, or the given characters, from both ends.
string trim(string, void|string) exact;
/// Removes white space, or the given characters, from the start.
string ltrim(string, void|string);
/// Removes white space, or the given characters, from the end.
string rtrim(string, void|string);
#endif

section "Buffers";
/// A buffer of zeros.
buffer allocate_buffer(int);
/// Encodes text.
buffer string_encode(string, string);
/// Decodes bytes.
string string_decode(buffer, string);
/// Converts bytes from one encoding to another.
buffer buffer_transcode(buffer, string, string);
#endif

section "Bit strings";
/// The bit string with one bit set.
string set_bit(string, int);
/// The bit string with one bit cleared.
string clear_bit(string, int);
/// Whether a bit is set.
int test_bit(string, int);
#if LDMUD
/// The next bit after a position that is set, or clear if the flag is given; otherwise -1.
int next_bit(string, int, int default: 0);
/// The highest bit that is set, or -1.
int last_bit(string);
/// The number of bits that are set.
int count_bits(string);
/// The bits that are set in both.
string and_bits(string, string);
/// The bits that are set in either.
string or_bits(string, string);
/// The bits that are set in just one.
string xor_bits(string, string);
/// Flips every bit.
string invert_bits(string);
/// Copies a range of bits from the first string into the second.
string copy_bits(string, string, void|int, void|int, void|int);
#else
/// The next bit after a position that is set, or -1.
int next_bit(string, int);
#endif
