section "Saving";

#if LDMUD
/// Saves this object's variables to a file, or returns them as text. An int selects the format version.
mixed save_object(void|string|int, void|int) no_lightweight;
/// Restores this object's variables from a file, or from the text of a save.
int restore_object(string) no_lightweight;
/// One value in the form of a save file.
string save_value(mixed, void|int);
/// The value that `save_value` wrote.
mixed restore_value(string);
#else
/// Saves this object's variables to a file, or returns them as text. Flag 1 keeps zeros, and 2 compresses.
mixed save_object(void|string|int, void|int);
/// Restores this object's variables from a file. With the flag, those that the file lacks keep their values.
int restore_object(string, void|int);
/// One value in the form of a save file.
string save_variable(mixed);
/// The value that `save_variable` wrote.
mixed restore_variable(string);
#if PACKAGE_CONTRIB
/// Restores this object's variables from the text of a save.
void restore_from_string(string, int default: 0);
#endif
#endif
