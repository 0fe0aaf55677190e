section "Regular expressions";

#if LDMUD
/// The elements of an array that match a pattern.
string* regexp(string*, string, int default: 0);
/// Splits a text at each match of a pattern, keeping the matches unless told otherwise.
string* regexplode(string, string, int default: 0);
/// Replaces the first match of a pattern, or all of them.
string regreplace(string, string, closure|string, int);
/// The flag of the regexp package that is used when a call names none.
int regexp_package();
/// The first match of a pattern, or that match with its groups.
mixed regmatch(string, string, void|int, void|int);
#else
/// Tests a string against a pattern, or selects the elements of an array that match it.
mixed regexp(string|string*, string, void|int);
/// Cuts a text into tokens by a list of patterns.
mixed* reg_assoc(string, string*, mixed*, void|mixed);

#if PACKAGE_PCRE
/// The PCRE version whose syntax the pcre efuns take.
string pcre_version();
/// Like regexp(), with a PCRE pattern.
mixed pcre_match(string|string*, string, void|int, void|int);
/// Every match of a PCRE pattern, each with its groups.
mixed pcre_match_all(string, string, void|int);
/// Like reg_assoc(), with PCRE patterns.
mixed* pcre_assoc(string, string*, mixed*, void|mixed, void|int);
/// The groups of the first match of a PCRE pattern.
string* pcre_extract(string, string, void|int, void|int);
/// Replaces each group of the first match with the string at the same place in an array.
string pcre_replace(string, string, string*, void|int);
/// Replaces each group of the first match with what a function returns for it.
string pcre_replace_callback(string, string, string|closure, mixed ...);
/// The compiled PCRE patterns that are cached, with their sizes.
mapping pcre_cache();
#endif
#endif
