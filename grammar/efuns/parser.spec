section "Parsing commands";

#if LDMUD
/// Matches a command against a pattern of words and objects, and assigns what it found.
int parse_command(string, object|object*, string, mixed& ...);
#elif PACKAGE_PARSER
/// Makes this object known to the sentence parser.
void parse_init();
/// Tells the sentence parser that this object's names have changed.
void parse_refresh();
/// Parses a command of this object and runs the verb that fits it best.
mixed parse_sentence(string, void|int, void|object*, void|mapping);
/// Makes this object the handler of one rule of a verb.
void parse_add_rule(string, string);
/// Removes this object's rules for a verb.
void parse_remove(string);
/// Gives a verb, or one of its rules, another name.
void parse_add_synonym(string, string, void|string);
/// Lists every verb with its rules and their handlers.
string parse_dump();
/// Parses a command of a user against this object's rules alone.
mixed parse_my_rules(object, string, void|int);
#endif
