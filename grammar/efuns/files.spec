section "Files";

/// Gives a file's size in bytes, -1 if it is missing or unreadable, or -2 for a folder.
int file_size(string);
/// Makes a folder, and gives 1 on success.
int mkdir(string);
/// Removes an empty folder, and gives 1 on success.
int rmdir(string);
/// Removes a file, and gives 1 on success.
int rm(string);
/// Moves a file or a folder, and gives 0 on success.
int rename(string, string);

#if LDMUD
/// Copies a file, and gives 0 on success.
int copy_file(string, string);
/// Lists the files that match a pattern, with the details that the GETDIR flags ask for.
mixed* get_dir(string, int default: 1);
#ifndef OLD_EFUNS
/// Reads a range of bytes from a file.
bytes read_bytes(string, void|int, void|int);
#else
string read_bytes(string, void|int, void|int);
#endif
/// Reads a text file, or some of its lines, in the given encoding.
string read_file(string, void|int, void|int, void|string);
/// Overwrites part of a file that exists.
int write_bytes(string, int, bytes);
#if LEGACY
int write_bytes(string, int, string);
#endif
/// Appends text to a file, or with flag 1 replaces the file.
int write_file(string, string, void|int, void|string);
#if LEGACY
/// Writes up to 50 lines of a file to the current player, and gives their number.
int cat(string, void|int, void|int) deprecated "Use write() with read_file().";
/// Writes the end of a file to the current player.
int tail(string) deprecated "Use write() with read_bytes().";
#endif
#endif

#if FLUFFOS
/// Copies a file, and gives 1 on success.
int cp(string, string);
/// Gives a file a second name, and gives 0 on success.
int link(string, string);
/// Lists the files that match a pattern; with -1, each with its size and time.
mixed* get_dir(string, int default: 0);
/// Gives a file's size, its time and the time that it was loaded, or else lists like get_dir().
mixed* stat(string, int default: 0);
/// Reads a range of bytes from a file, as a string.
string read_bytes(string, void|int, void|int);
/// Reads a text file, or some of its lines. A gzipped file is unpacked.
string read_file(string, void|int, void|int);
/// Overwrites part of a file with a string.
int write_bytes(string, int, string);
/// Appends text to a file; flag 1 replaces the file, and flag 2 compresses.
int write_file(string, string, int default: 0);
/// Reads part of a file as a buffer, or part of a buffer as a string.
mixed read_buffer(string|bytes, void|int, void|int);
/// Overwrites part of a file or a buffer with a string, a buffer or a four-byte int.
int write_buffer(string|bytes, int, string|bytes|int);
#if PACKAGE_CONTRIB
/// Counts the lines of a file; gives -1 if it is missing, or -2 for a folder.
int file_length(string);
#endif
#if LEGACY
/// Writes the end of a file to the current player.
int tail(string) deprecated "Use write() with read_file().";
#endif
#endif
