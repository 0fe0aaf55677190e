section "Colour and prose";

#if LDMUD
/// Replaces the %^KEY%^ codes of a text, and wraps and indents it.
string terminal_colour(string, null|mapping|closure, void|int, void|int);
/// Replaces each @@function:object|argument@@ in a text with the result of that call.
string process_string(string);
#elif PACKAGE_CONTRIB
/// Replaces the %^KEY%^ codes of a text, and wraps and indents it.
string terminal_colour(string, mapping, void|int, void|int);
/// The English plural of a noun phrase.
string pluralize(string);
/// A number in English words, or "many" above the limit.
string query_num(int, int default: 0);
/// The edit distance between two strings.
int string_difference(string, string);
#endif
