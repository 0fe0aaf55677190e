#if FLUFFOS && LEGACY
section "Efuns of MudOS and FluffOS 2";

#if PACKAGE_SOCKETS
/// A table of the sockets, as text.
string dump_socket_status();
#endif
#if MUDOS_21
/// Breaks a text at spaces into lines, and starts each with an indent.
string break_string(int|string, int, void|int|string);
/// Replaces each @@function:object|argument@@ in a text with the result of that call.
string process_string(string);
/// The result of the call that "function:object|argument" describes.
mixed process_value(string);
#endif
#if USE_ICONV
/// The code points of a text, and a final 0.
int* str_to_arr(string);
/// The text of some code points, up to the first 0.
string arr_to_str(int*);
/// Reads a text whose characters are the bytes of an encoding.
string to_utf8(string, string);
/// Encodes a text, and gives one character for each byte.
string utf8_to(string, string);
#endif
#endif
