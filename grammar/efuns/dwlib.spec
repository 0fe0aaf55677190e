#if FLUFFOS && PACKAGE_DWLIB
section "The dwlib package";
/// The words with "a" or "an" before them, unless they have one.
string add_a(string);
/// Whether the character is one of a, e, i, o and u, in either case.
int vowel(int);
/// Replaces one string, or each of an array of pairs in turn.
string replace(string, string*|string, void|string);
/// Replaces each word of an array of pairs where it starts at a `$`, in one pass.
string replace_dollars(string, string*);
/// Escapes text for HTML.
string replace_html(string);
/// Escapes text for MXP, and turns newlines into its line breaks.
string replace_mxp(string);
/// A copy with a description in place of each object.
mixed replace_objects(mixed);
/// A random key, each as likely as its weight.
mixed roulette_wheel(mapping);
/// Lists objects and strings in one phrase, by each object's `a_short` or another `_short` function.
string query_multiple_short(mixed*, void|int|string, void|int, void|int, void|int);
/// Whether a player, by default the current one, may know of an invisible creator.
int reference_allowed(object, void|string|object);
#endif
